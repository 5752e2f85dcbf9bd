C     A disc, in a hatch that no vendor has.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
      CALL GSFAIS(3)
      CALL GSFASI(-777)
      CALL GGDP(2, [.5,.8], [.5,.5], -2, 0, ' ')
      CALL GECLKS
      END
