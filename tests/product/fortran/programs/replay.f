C     Draws a page and a metafile together, then replays the metafile
C     on a second page and on an image, whose pixels it prints.
      PROGRAM REPLAY
      IMPLICIT NONE
      INCLUDE 'gks.inc'
      REAL X(4), Y(4), M(2,3)
      INTEGER CELLS(3,3), PIXELS(2,2), E, I, KIND, LENGTH
      CHARACTER*80 REC(20)
      DATA X /.5, .7, .5, .3/, Y /.7, .7, .9, .6/
      DATA CELLS /0, 0, 0, 0, 2, 3, 0, 4, 5/
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 1)
      CALL GOPWK(2, 9, 2)
      CALL GACWK(1)
      CALL GACWK(2)
      REC(1) = 'mine' // CHAR(200)
      CALL GWITM(2, 101, 5, 1, REC)
      CALL GCA(0., 0., .5, .5, 3, 3, 2, 2, 2, 2, CELLS)
      CALL GCRSG(1)
      CALL GSFAIS(GHATCH)
      CALL GGDP(2, X, Y, -1, 0, REC)
      CALL GGDP(3, X, Y, -4, 0, REC)
      CALL GGDP(3, X, Y, -5, 0, REC)
      CALL GGDP(4, X, Y, -8, 0, REC)
      CALL GSCHH(.05)
      CALL GTX(.6, .2, 'caf' // CHAR(233))
      CALL GCLSG
      CALL GEVTM(.5, .5, .1, 0., .2, 1., 1., GNDC, M)
      CALL GSSGT(1, M)
      CALL GDAWK(2)
      CALL GCLWK(2)
      CALL GCLRWK(1, GALWAY)

      CALL GOPWK(3, 9, 5)
      CALL GOPWK(4, 0, 6)
      CALL GACWK(4)
   10 CALL GGTITM(3, KIND, LENGTH)
      CALL GRDITM(3, LENGTH, 20, REC)
      IF (KIND .GT. 100) THEN
        PRINT '(2I4, 1X, A, I4)', KIND, LENGTH, REC(1)(1:4),
     &    ICHAR(REC(1)(5:5))
      ELSE
        CALL GIITM(KIND, LENGTH, 20, REC)
      END IF
      IF (KIND .NE. 0) GO TO 10
      CALL GQPXA(4, .2495, .2505, 2, 2, 1, 1, 2, 2, E, I, PIXELS)
      PRINT '(6I2)', E, I, PIXELS
      CALL GECLKS
      END
