C     Uses bundles, segments and input devices, and prints what the
C     inquiries then say. The first number of each line is the error.
      PROGRAM INQUIRIES
      IMPLICIT NONE
      INTEGER E, I, J, K, L, N, ASF(13), CELLS(3,2), LIST(3,2), LENS(2)
      REAL A, B, C, X(3), Y(3), M(2,3), P(2,3), U(4), V(4), W(4), Z(4)
      CHARACTER*80 REC(4)
      CHARACTER*8 WORDS(2)
      DATA X /.1, .5, .9/, Y /.1, .9, .1/, CELLS /1, 2, 3, 4, 5, 6/
      DATA WORDS /'one', 'two 2'/, LENS /3, 5/, LIST /6*0/
    9 FORMAT (A, ':', 20F8.3)

C     Initial values
      CALL GQOPS(I)
      WRITE (*, 9) 'closed', 1.*I
      CALL GQLN(E, I)
      WRITE (*, 9) 'linetype while closed', 1.*E
      CALL GOPKS(6, 0)
      CALL GQLVKS(E, I)
      WRITE (*, 9) 'level', 1.*E, 1.*I
      CALL GQPLI(E, I)
      WRITE (*, 9) 'polyline index', 1.*E, 1.*I
      CALL GQLN(E, I)
      WRITE (*, 9) 'linetype', 1.*E, 1.*I
      CALL GQMK(E, I)
      WRITE (*, 9) 'marker', 1.*E, 1.*I
      CALL GQTXFP(E, I, J)
      WRITE (*, 9) 'font', 1.*E, 1.*I, 1.*J
      CALL GQCHH(E, A)
      WRITE (*, 9) 'height', 1.*E, A
      CALL GQCHUP(E, A, B)
      WRITE (*, 9) 'up', 1.*E, A, B
      CALL GQTXAL(E, I, J)
      WRITE (*, 9) 'alignment', 1.*E, 1.*I, 1.*J
      CALL GQFAIS(E, I)
      WRITE (*, 9) 'interior', 1.*E, 1.*I
      CALL GQPA(E, U(1), U(2), U(3), U(4))
      WRITE (*, 9) 'pattern size', 1.*E, U
      CALL GQASF(E, ASF)
      WRITE (*, 9) 'flags', 1.*E, REAL(ASF)
      CALL GQCLIP(E, I, U)
      WRITE (*, 9) 'clipping', 1.*E, 1.*I, U
      CALL GQENTN(1, E, N, I)
      WRITE (*, 9) 'first transformation', 1.*E, 1.*I
      CALL GQWKCA(4, E, I)
      WRITE (*, 9) 'window category', 1.*E, 1.*I
      CALL GQWKCA(3, E, I)
      WRITE (*, 9) 'WISS category', 1.*E, 1.*I
      CALL GQDSP(3, E, I, A, B, J, K)
      WRITE (*, 9) 'WISS size', 1.*E

C     Transformations
      CALL GSWN(1, -2., 2., 0., 10.)
      CALL GSVP(1, .1, .5, .2, .7)
      CALL GSELNT(1)
      CALL GSVPIP(1, 0, 0)
      CALL GQNT(1, E, U, V)
      WRITE (*, 9) 'transformation', 1.*E, U, V
      CALL GQENTN(1, E, N, I)
      WRITE (*, 9) 'highest priority', 1.*E, 1.*I
      CALL GSCLIP(0)
      CALL GQCLIP(E, I, U)
      WRITE (*, 9) 'clipping off', 1.*E, 1.*I, U
      CALL GSCHH(.5)
      CALL GSCHUP(-1., 0.)
      CALL GQCHW(E, A)
      WRITE (*, 9) 'width', 1.*E, A
      CALL GQCHB(E, A, B)
      WRITE (*, 9) 'base', 1.*E, A, B
      CALL GEVTM(.5, .5, .1, .2, .5, 2., 3., 1, M)
      CALL GACTM(M, 1., 5., 1., 2., 1., .5, .5, 0, P)
      CALL GQOPS(I)
      WRITE (*, 9) 'matrices', 1.*I, M, P

C     Workstations
      CALL GOPWK(1, 0, 4)
      CALL GOPWK(2, 0, 3)
      CALL GACWK(2)
      CALL GQOPWK(2, E, N, I)
      WRITE (*, 9) 'open', 1.*E, 1.*N, 1.*I
      CALL GQOPWK(3, E, N, I)
      WRITE (*, 9) 'past the list', 1.*E
      CALL GQACWK(1, E, N, I)
      WRITE (*, 9) 'active', 1.*E, 1.*N, 1.*I
      CALL GQWKS(1, E, I)
      WRITE (*, 9) 'state', 1.*E, 1.*I
      CALL GQWKC(2, E, I, J)
      WRITE (*, 9) 'type', 1.*E, 1.*J
      CALL GSDS(1, 3, 0)
      CALL GQWKDU(1, E, I, J, K, L)
      WRITE (*, 9) 'deferral', 1.*E, 1.*I, 1.*J, 1.*K, 1.*L
      CALL GSPLR(1, 7, 2, 3., 4)
      CALL GQPLR(1, 7, 0, E, I, A, J)
      WRITE (*, 9) 'line bundle', 1.*E, 1.*I, A, 1.*J
      CALL GQPLR(1, 19, 0, E, I, A, J)
      WRITE (*, 9) 'undefined bundle', 1.*E
      CALL GSPMR(1, 7, 4, 2., 3)
      CALL GQPMR(1, 7, 0, E, I, A, J)
      WRITE (*, 9) 'marker bundle', 1.*E, 1.*I, A, 1.*J
      CALL GSTXR(1, 7, 1, 2, 1.5, .25, 2)
      CALL GQTXR(1, 7, 0, E, I, J, A, B, K)
      WRITE (*, 9) 'text bundle', 1.*E, 1.*I, 1.*J, A, B, 1.*K
      CALL GSFAR(1, 7, 3, -2, 5)
      CALL GQFAR(1, 7, 0, E, I, J, K)
      WRITE (*, 9) 'fill bundle', 1.*E, 1.*I, 1.*J, 1.*K
      CALL GSPAR(1, 2, 3, 2, 2, 1, 2, 2, CELLS)
      CALL GQPAR(1, 2, 0, 3, 2, E, I, J, LIST)
      WRITE (*, 9) 'pattern', 1.*E, 1.*I, 1.*J, REAL(LIST)
      CALL GSCR(1, 3, .1, .2, .3)
      CALL GQCR(1, 3, 0, E, A, B, C)
      WRITE (*, 9) 'colour', 1.*E, A, B, C
      CALL GQCR(1, 5, 0, E, A, B, C)
      WRITE (*, 9) 'colour 5', 1.*E, A, B, C

C     Segments
      CALL GCRSG(5)
      CALL GPL(3, X, Y)
      CALL GQOPSG(E, I)
      WRITE (*, 9) 'open segment', 1.*E, 1.*I
      CALL GCLSG
      CALL GQOPSG(E, I)
      WRITE (*, 9) 'none open', 1.*E
      CALL GQSGA(5, E, P, I, J, A, K)
      WRITE (*, 9) 'new segment', 1.*E, P, 1.*I, 1.*J, A, 1.*K
      CALL GSSGT(5, M)
      CALL GSHLIT(5, 1)
      CALL GSSGP(5, .25)
      CALL GSDTEC(5, 1)
      CALL GRENSG(5, 6)
      CALL GQSGA(6, E, P, I, J, A, K)
      WRITE (*, 9) 'changed segment', 1.*E, P, 1.*I, 1.*J, A, 1.*K
      CALL GQSGA(5, E, P, I, J, A, K)
      WRITE (*, 9) 'old name', 1.*E
      CALL GCSGWK(1, 6)
      CALL GQSGWK(1, 0, E, N, I)
      WRITE (*, 9) 'copied', 1.*E, 1.*N
      CALL GASGWK(1, 6)
      CALL GQSGWK(1, 1, E, N, I)
      WRITE (*, 9) 'associated', 1.*E, 1.*N, 1.*I
      CALL GQASWK(6, 0, E, N, I)
      WRITE (*, 9) 'holders', 1.*E, 1.*N
      CALL GSWKWN(1, 0., .5, 0., .5)
      CALL GQWKT(1, E, I, U, V, W, Z)
      WRITE (*, 9) 'pending', 1.*E, 1.*I, U, V
      CALL GQWKDU(1, E, I, J, K, L)
      WRITE (*, 9) 'new frame', 1.*E, 1.*K, 1.*L
      CALL GUWK(1, 1)
      CALL GQWKT(1, E, I, U, V, W, Z)
      WRITE (*, 9) 'updated', 1.*E, 1.*I, U, V
      CALL GCLRWK(2, 1)
      CALL GQSGUS(1, E, N, I)
      WRITE (*, 9) 'one holder left', 1.*E, 1.*N, 1.*I
      CALL GCLRWK(1, 1)
      CALL GQSGUS(0, E, N, I)
      WRITE (*, 9) 'no holder left', 1.*E, 1.*N

C     Input devices and data records
      CALL GPREC(0, LENS, 0, X, 0, LENS, WORDS, 4, E, N, REC)
      CALL GINLC(1, 1, 1, 1., 5., 2, 0., 300., 0., 200., N, REC)
      CALL GSLCM(1, 1, 2, 0)
      CALL GQLCS(1, 1, 0, 4, E, I, J, K, A, B, L, U, N, REC)
      WRITE (*, 9) 'locator', 1.*E, 1.*I, 1.*J, 1.*K, A, B, 1.*L, U
      CALL GINVL(1, 1, 2., 1, 0., 300., 0., 200., -5., 5., N, REC)
      CALL GQVLS(1, 1, 4, E, I, J, A, L, U, B, C, N, REC)
      WRITE (*, 9) 'valuator', 1.*E, 1.*I, 1.*J, A, 1.*L, B, C
      CALL GSVLM(1, 1, 1, 1)
      CALL GSMVL(1, 1, A)
      WRITE (*, 9) 'sampled', A
      CALL GWAIT(0., I, J, K)
      WRITE (*, 9) 'no event', 1.*J
      CALL GQIQOV(E, I, J, K)
      WRITE (*, 9) 'overflow', 1.*E
      CALL GPREC(6, CELLS, 3, X, 2, LENS, WORDS, 4, E, N, REC)
      CALL GUREC(N, REC, 6, 4, 2, E, I, LIST, J, U, K, LENS, WORDS)
      WRITE (*, 9) 'record', 1.*E, 1.*I, 1.*J, 1.*K, REAL(LIST), U(3),
     &  REAL(LENS)
      CALL GUREC(N, REC, 2, 4, 2, E, I, LIST, J, U, K, LENS, WORDS)
      WRITE (*, 9) 'small array', 1.*E
      CALL GDAWK(2)
      CALL GCLWK(1)
      CALL GCLWK(2)
      CALL GCLKS
      END
