C     Has a GERHND of its own, which makes an inquiry, logs and stops.
      PROGRAM HANDLER
      IMPLICIT NONE
      CALL GOPKS(7, 0)
      CALL GOPWK(1, 0, 1)
      CALL GACWK(1)
      CALL GTX(.5, .5, 'kept')
      CALL GSCHH(-1.)
      PRINT '(A)', 'not stopped'
      END

      SUBROUTINE GERHND(NUMBER, ROUTIN, FILE)
      IMPLICIT NONE
      INCLUDE 'gks.inc'
      INTEGER NUMBER, ROUTIN, FILE, STATE
      CALL GQOPS(STATE)
      PRINT '(3I3, L2)', NUMBER, FILE, STATE, ROUTIN .EQ. ESCHH
      CALL GERLOG(NUMBER, ROUTIN, FILE)
      STOP
      END
