C     A message, and a string whose echo area is where a message goes.
      CHARACTER*80 RECORD(1), TEXT
      CALL GOPKS(6, 0)
      CALL GOPWK(1, 1, 4)
      CALL GACWK(1)
      CALL GPL(2, [.5,.9], [.5,.9])
      CALL GINST(1, 1, 4, 'MMMM', 1, 0., 400., 0., 30., 20, 5, 0,
     &           RECORD)
      CALL GRQST(1, 1, ISTAT, N, TEXT)
      CALL GMSG(1, 'Type a title for the picture, and press Enter')
      CALL GRQST(1, 1, ISTAT, N, TEXT)
      PRINT '(A)', TEXT(:N)
      CALL GECLKS
      END
