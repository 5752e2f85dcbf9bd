C     Three pages, from two openings of GKS. It stops without closing,
C     or crashes if it is given an argument.
      PROGRAM REOPEN
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 1)
      CALL GACWK(1)
      CALL GTX(.1, .5, 'ONE')
      CALL GECLKS
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 11)
      CALL GACWK(1)
      CALL GTX(.1, .5, 'TWO')
      CALL GCLRWK(1, 1)
      CALL GTX(.1, .5, 'THREE')
      IF (IARGC() .GT. 0) CALL KILL(GETPID(), 9)
      STOP
      END
