C     Repeats a mistake, passes bad counts, and stops without closing.
      PROGRAM CARELESS
      IMPLICIT NONE
      INCLUDE 'gks.inc'
      REAL X(4), Y(4)
      INTEGER I, CELLS(1)
      DATA X /0., .5, .5, 0./, Y /0., 0., .5, .5/, CELLS /2/
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 1)
      CALL GACWK(1)
      DO 10 I = 1, 10000
        CALL GSLWSC(-2.5)
   10 CONTINUE
      CALL GPL(-5, X, Y)
      CALL GCA(0., 0., 1., 1., 1, 1, 2000000000, 1, 2000000000, 1,
     &  CELLS)
      CALL GTXS(.5, .5, 99, 'short')
      CALL GSFAIS(GSOLID)
      DO 20 I = 2, 4
        CALL GCLRWK(1, GCONDI)
        CALL GSFACI(I)
        CALL GFA(4, X, Y)
   20 CONTINUE
      STOP
      END
