C     A page for each of NCAR's Hershey fonts, with the letters that it has.
      PROGRAM FONTS
      CALL OPNGKS
      CALL GSCHH(.04)
      DO 10 I = 2, 20
        CALL GSTXFP(-I, 2)
        CALL GTX(.02, .9, 'ABCDEFGHIJKLM')
        CALL GTX(.02, .75, 'NOPQRSTUVWXYZ')
        IF (I .GT. 3) CALL GTX(.02, .6, 'abcdefghijklm')
        IF (I .GT. 3 .AND. I .LT. 20)
     &    CALL GTX(.02, .45, 'nopqrstuvwxyz')
        CALL GTX(.02, .3, '0123456789+-=')
        CALL FRAME
   10 CONTINUE
      CALL CLSGKS
      END
