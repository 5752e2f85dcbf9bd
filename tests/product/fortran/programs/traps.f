C     Compiled to trap on floating-point exceptions. GKS must not trap,
C     leave flags set or turn the traps off, even when it closes at exit.
      USE IEEE_EXCEPTIONS
      REAL X(4), Y(4)
      LOGICAL RAISED(3)
      DATA X /.1, .9, .9, .9/, Y /.1, .1, .9, .9/
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 0, 1)
      CALL GACWK(1)
      CALL GPL(4, X, Y)
      CALL GPM(4, X, Y)
      CALL GSCHH(.05)
      CALL GTX(.1, .5, 'No trap')
      CALL GSLN(2)
      CALL GSLWSC(5.)
      CALL GPL(4, X, Y)
      CALL GCLRWK(1, 1)
      CALL GSFAIS(1)
      CALL GFA(4, X, Y)
      CALL GPL(4, X, Y)
      CALL IEEE_GET_FLAG(IEEE_USUAL, RAISED)
      PRINT '(3L2)', RAISED
      CALL IEEE_GET_HALTING_MODE(IEEE_USUAL, RAISED)
      PRINT '(3L2)', RAISED
      END
