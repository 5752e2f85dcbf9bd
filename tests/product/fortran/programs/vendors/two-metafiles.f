C     Two metafiles at once, the second of which is then written anew.
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 11, 2)
      CALL LABEL(1, 'FIRST')
      CALL GOPWK(2, 12, 2)
      CALL LABEL(2, 'DRAFT')
      CALL GCLWK(2)
      CALL GOPWK(2, 12, 2)
      CALL LABEL(2, 'SECOND')
      CALL GECLKS
      END
      SUBROUTINE LABEL(ID, TEXT)
      CHARACTER*(*) TEXT
      CALL GACWK(ID)
      CALL GTX(.1, .5, TEXT)
      CALL GDAWK(ID)
      END
