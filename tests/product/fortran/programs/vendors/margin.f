C     A label that fits the margin only in XGKS's small letters, and a
C     line type that no vendor has, twice.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 4)
      CALL GACWK(1)
      CALL GSCHH(.03)
      CALL GSTXAL(3, 0)
      CALL GTX(.105, .5, '-10.0')
      DO I = 1, 2
        CALL GSLN(77)
        CALL GPL(2, [.2,.9], [.1,.9])
      END DO
      CALL GECLKS
      END
