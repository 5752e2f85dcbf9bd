C     Two frames in one of NCAR's windows, each waiting for the user.
      PROGRAM FRAMES
      IMPLICIT NONE
      INTEGER I
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 8)
      CALL GACWK(1)
      DO 10 I = 2, 3
        CALL GSFACI(I)
        CALL GFA(4, [0., 1., 1., 0.], [0., 0., 1., 1.])
        CALL FRAME
   10 CONTINUE
      END
