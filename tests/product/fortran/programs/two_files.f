C     Names two outputs through NCAR Graphics, and leaves the first in
C     the middle of a page to come back to it.
      PROGRAM FILES
      IMPLICIT NONE
      INTEGER IAT(14)
      REAL RAT(7), TABLE(3,1)
      DATA TABLE /.2, .4, .6/
      CALL GOPKS(6, 0)
      CALL NGSETC('ME', 'first.ncgm')
      CALL GOPWK(1, 2, 1)
      CALL GACWK(1)
      CALL GSFACI(2)
      CALL GFA(4, [0., .5, .5, 0.], [0., 0., 1., 1.])
      CALL GSFACI(9)
      CALL NGSRAT(2, IAT, RAT)
      CALL GDAWK(1)
      CALL NGMFTC(1)

      CALL NGSETC('ME', 'second')
      CALL GOPWK(1, 2, 1)
      CALL GACWK(1)
      CALL NGSETI('WO', 1)
      CALL NGSETI('JO', 1)
      CALL NGSRAT(3, IAT, RAT)
      CALL GSFACI(3)
      CALL NGSRAT(0, IAT, RAT)
      CALL GSFACI(4)
      CALL NGSRAT(1, IAT, RAT)
      CALL GFA(4, [0., 1., 1., 0.], [0., 0., 1., 1.])
      CALL FRAME
      CALL GDAWK(1)
      CALL GCLWK(1)

      CALL NGREOP(1, 2, 1, 'first.ncgm', 2, IAT, RAT, 1, 9, TABLE)
      CALL GACWK(1)
      CALL GFA(4, [.5, 1., 1., .5], [0., 0., 1., 1.])
      CALL GDAWK(1)
      CALL GCLWK(1)
      CALL NGREOP(1, 2, 1, 'second', 0, IAT, RAT, 0, 0, TABLE)
      CALL GCLWK(1)
      CALL GCLKS
      END
