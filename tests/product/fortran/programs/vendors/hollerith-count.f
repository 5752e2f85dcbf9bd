C     GTXS has a count, so what is in the length's place is not needed.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
      CALL GSCHH(.1)
      CALL DRAW(8HHOLLERIT, %VAL(0_8))
      CALL GCLRWK(1, 1)
      CALL GTX(.1, .5, 'HOLLERIT')
      END
      SUBROUTINE DRAW(TEXT, LEN)
      CALL GTXS(.1, .5, 8, TEXT, LEN)
      END
