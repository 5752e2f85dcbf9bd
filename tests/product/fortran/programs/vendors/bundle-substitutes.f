C     Bundles that are not defined, or have a colour or a pattern
C     that is not.
      REAL X(3), Y(3)
      INTEGER ASF(13)
      DATA X /.1, .5, .9/, Y /.1, .9, .1/, ASF /13*0/
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
      CALL GSASF(ASF)
      CALL GPL(3, X, Y)
      CALL GSPLI(40)
      CALL GPL(3, X, Y)
      CALL GPM(3, X, Y)
      CALL GSPMR(1, 1, 2, 1., 900)
      CALL GPM(3, X, Y)
      CALL GSFAR(1, 7, 2, 555, 2)
      CALL GSFAI(7)
      CALL GFA(3, X, Y)
      CALL GECLKS
      END
