/* A program in XGKS's C binding. */
#include <stdlib.h>
#include <xgks.h>

int gerrorhand(Gint number, Gerrmap function, Gfile *file) {
    printf("error %d %d\n", number, function == errgsetcharheight);
    return number;
}

int main(void) {
    Gpoint box[] = {{1, 1}, {5, 1}, {5, 5}, {1, 5}}, dot = {8, 8};
    Glimit window = {0, 10, 0, 10};
    Gcobundl orange = {1, .5, 0};
    Gintlist open;
    Gwstran tran;
    Gos state;

    gopengks(stderr, 0);
    gopenws(1, NULL, NULL);
    gactivatews(1);
    gsetwindow(1, &window);
    gselntran(1);
    gsetcolourrep(1, 2, &orange);
    gsetfillintstyle(GSOLID);
    gsetfillcolourind(2);
    gfillarea(4, box);
    gsetmarkercolourind(224);
    gsetmarkertype(GMK_POINT);
    gsetmarkersize(10.0);
    gpolymarker(1, &dot);

    printf("returns %d\n", gsetcharheight(-1.0));
    ginqopst(&state);
    ginqntran(1, &tran);
    ginqopenws(&open);
    printf("%d %g %d %d\n", state == GWSAC, tran.w.xmax, open.number, open.integers[0]);
    free(open.integers);
    getchar();
    gdeactivatews(1);
    gclosews(1);
    return gclosegks();
}
