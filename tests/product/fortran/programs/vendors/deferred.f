C     A diagonal in deferral mode 2, and then a wait for standard input.
      CALL GOPKS(0, 0)
      CALL GOPWK(1, 1, 4)
      CALL GACWK(1)
      CALL GSDS(1, 2, 0)
      CALL GPL(2, [0.,1.], [0.,1.])
      READ(*, *, END=1)
    1 CALL GDAWK(1)
      CALL GCLWK(1)
      CALL GCLKS
      END
