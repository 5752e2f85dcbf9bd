C     Four of GR's colours along the top, and its patterns below them.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
      CALL GSFAIS(1)
      DO I = 1, 4
        CALL GSFACI(200 * I)
        CALL BOX(I - 1, 19)
      END DO
      CALL GSFACI(1)
      CALL GSFAIS(2)
      DO I = 1, 119
        CALL GSFASI(I)
        CALL BOX(MOD(I, 20), I / 20)
      END DO
      CALL GECLKS
      END

      SUBROUTINE BOX(I, J)
      CALL GFA(4, (I + [0,1,1,0]) / 20., (J + [0,0,1,1]) / 20.)
      END
