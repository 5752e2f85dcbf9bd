C     A Hershey font, and a title that only XGKS's small letters would
C     keep on the page. Type 1 shows that the program is not XGKS's.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
      CALL GSCHH(.05)
      CALL GTX(.1, .5, 'A LONG TITLE THAT RUNS OFF')
      CALL GSTXFP(-4, 2)
      CALL GTX(.1, .2, 'HELLO')
      CALL GECLKS
      END
