C     A last page that has nothing but text.
      CALL GOPKS(0, 0)
      CALL GOPWK(1, 1, 4)
      CALL GACWK(1)
      CALL GSCHH(.2)
      CALL GTX(.1, .5, 'A')
      CALL GDAWK(1)
      CALL GCLWK(1)
      CALL GCLKS
      END
