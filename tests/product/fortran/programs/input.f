C     Asks for each class of input, and prints what it gets. Each prompt
C     is a square in another colour, for the test to wait for.
      PROGRAM INPUT
      IMPLICIT NONE
      INCLUDE 'gks.inc'
      INTEGER STAT, E, I, J, N, LENS(2)
      REAL X, Y, XS(9), YS(9)
      CHARACTER*80 REC(2), LINE
      CHARACTER*5 LABELS(2)
      DATA LABELS /'Yes', 'No'/, LENS /3, 2/
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 4)
      CALL GACWK(1)
      CALL GSWN(1, 0., 10., 0., 10.)
      CALL GSVPIP(1, 0, GHIGHR)
      CALL GSFAIS(GSOLID)
      CALL GCRSG(12)
      CALL GSPKID(34)
      CALL GFA(3, [.3, .7, .5], [.3, .3, .7])
      CALL GCLSG
      CALL GSDTEC(12, GDETEC)
      CALL GPREC(0, LENS, 0, XS, 2, LENS, LABELS, 2, E, N, REC)
      CALL GINCH(1, 1, GNCHOI, 0, 3, 300., 400., 300., 400., N, REC)
      CALL GINVL(1, 1, 0., 1, 0., 400., 0., 40., -5., 5., N, REC)

      CALL GRQLC(1, 1, STAT, I, X, Y)
      PRINT '(2I2, 2F5.1)', STAT, I, X, Y
      CALL NEXT(2)
      CALL GRQPK(1, 1, STAT, I, J)
      PRINT '(3I3)', STAT, I, J
      CALL NEXT(3)
      CALL GRQCH(1, 1, STAT, I)
      PRINT '(2I2)', STAT, I
      CALL NEXT(4)
      CALL GRQVL(1, 1, STAT, X)
      PRINT '(I2, F5.1)', STAT, X
      CALL NEXT(5)
      CALL GRQSK(1, 1, 9, STAT, I, N, XS, YS)
      PRINT '(3I2, 2F5.1)', STAT, I, N, XS(N), YS(N)
      CALL GSSTM(1, 1, GEVENT, GECHO)
      CALL NEXT(6)
      CALL GWAIT(60., I, J, N)
      CALL GGTST(N, LINE)
      PRINT '(2I2, 1X, A)', I, J, LINE(1:N)
      CALL NEXT(7)
      CALL GRQLC(1, 1, STAT, I, X, Y)
      PRINT '(I2)', STAT
      END

      SUBROUTINE NEXT(COLOR)
      IMPLICIT NONE
      INTEGER COLOR
      CALL GSFACI(COLOR)
      CALL GFA(4, [0., .1, .1, 0.], [.5, .5, .6, .6])
      END
