C     Writes a metafile on one unit, and replays it from another.
      CHARACTER*80 RECORD(50)
      OPEN(12, FILE='chart.meta')
      CALL GOPKS(0, 0)
      CALL GOPWK(2, 12, 50)
      CALL GACWK(2)
      CALL GPL(2, [.1,.9], [.1,.9])
      CALL GDAWK(2)
      CALL GCLWK(2)
      CLOSE(12)

      OPEN(13, FILE='chart.meta', STATUS='OLD')
      CALL GOPWK(3, 13, 10)
      CALL GOPWK(1, 1, 1)
      CALL GACWK(1)
    1 CALL GGTITM(3, ITEM, LENGTH)
      IF (ITEM .NE. 0) THEN
        CALL GRDITM(3, LENGTH, 50, RECORD)
        CALL GIITM(ITEM, LENGTH, 50, RECORD)
        GO TO 1
      END IF
      CALL GECLKS
      END
