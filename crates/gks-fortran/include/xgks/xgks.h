/* XGKS's C binding of GKS, drawn by Scanband. Scanband's docs/c.md is the manual.
 *
 * The names, the values and the layouts are those of XGKS 2.6, so a program may be compiled with
 * either header. As there, the functions have no prototypes, and a Gfloat is passed as a double.
 */

/* XGKS's header has the same guard, so whichever comes first serves for both. */
#ifndef GKS_H
#define GKS_H

#include <stdio.h>

typedef char Gchar;
typedef int Gint, Glong;
typedef float Gfloat;
typedef FILE Gfile;

#define GLN_LDASH (-3)
#define GLN_DDOTDASH (-2)
#define GLN_SDASH (-1)
#define GLN_SOLID 1
#define GLN_DASH 2
#define GLN_DOT 3
#define GLN_DOTDASH 4

#define GMK_POINT 1
#define GMK_PLUS 2
#define GMK_STAR 3
#define GMK_O 4
#define GMK_X 5

typedef enum { GCURRENT, GSPECIFIED } Gacf;
typedef enum { GBUNDLED, GINDIVIDUAL } Gasf;
typedef enum { GPOLYLINE, GPOLYMARKER, GTEXT, GFILLAREA } Gattrs;
typedef enum { GCLIP, GNOCLIP } Gclip;
typedef enum { GCONDITIONALLY, GALWAYS } Gclrflag;
typedef enum { GCOLOUR, GMONOCHROME } Gcoavail;
typedef enum { GABSENT, GPRESENT } Gcovalid;
typedef enum { GC_OK, GC_NOCHOICE, GC_NONE } Gcstat;
typedef enum { GWC, GNDC } Gcsw;
typedef enum { GASAP, GBNIG, GBNIL, GASTI } Gdefmode;
typedef enum { GDC_METRES, GDC_OTHER } Gdevunits;
typedef enum { GEMPTY, GNOTEMPTY } Gdspsurf;
typedef enum { GECHO, GNOECHO } Gesw;
typedef enum { GHOLLOW, GSOLID, GPATTERN, GHATCH } Gflinter;
typedef enum { GNCLASS, GLOCATOR, GISTROKE, GVALUATOR, GCHOICE, GPICK, GISTRING } Giclass;
typedef enum { GREQUEST, GSAMPLE, GEVENT } Gimode;
typedef enum { GSET, GREALIZED } Ginqtype, Gqtype;
typedef enum { GSUPPRESSED, GALLOWED } Girgmode;
typedef enum { GOK, GNONE } Gistat;
typedef enum { GLAST, GNOTLAST } Glastev;
typedef enum { GLMA = -3, GLMB, GLMC, GL0A, GL0B, GL0C, GL1A, GL1B, GL1C, GL2A, GL2B, GL2C } Glevel;
typedef enum { GIRG, GIMM } Gmodtype;
typedef enum { GNO, GYES } Gnframe, Gstore;
typedef enum { GGKCL, GGKOP, GWSOP, GWSAC, GSGOP } Gos;
typedef enum { GPF_POLYLINE, GPF_FILLAREA } Gpfcf;
typedef enum { GPROFF, GPRON } Gprflag;
typedef enum { GP_OK, GP_NOPICK, GP_NONE } Gpstat;
typedef enum { GRD_GKS, GRD_X } Gredraw;
typedef enum { GPERFORM, GPOSTPONE } Gregen;
typedef enum { GUNDETECTABLE, GDETECTABLE } Gsegdet;
typedef enum { GNORMAL, GHIGHLIGHTED } Gseghi;
typedef enum { GVISIBLE, GINVISIBLE } Gsegvis;
typedef enum { GNOMORE, GMORE } Gsimultev;
typedef enum { GTH_NORMAL, GTH_LEFT, GTH_CENTRE, GTH_RIGHT } Gtxhor;
typedef enum { GTP_RIGHT, GTP_LEFT, GTP_UP, GTP_DOWN } Gtxpath;
typedef enum { GSTRING, GCHAR, GSTROKE } Gtxprec;
typedef enum { GTV_NORMAL, GTV_TOP, GTV_CAP, GTV_HALF, GTV_BASE, GTV_BOTTOM } Gtxver;
typedef enum { GHIGHER, GLOWER } Gvpri;
typedef enum { GINVALID = -1, GOUTPUT = 0, GINPUT, GOUTIN, GWISS, GMO, GMI } Gwscat;
typedef enum { GVECTOR, GRASTER, GOTHER } Gwsclass;
typedef enum { GINACTIVE, GACTIVE } Gwsstate;
typedef enum { GNOTPENDING, GPENDING } Gwstus;

/* Geometry and lists. */
typedef struct { Gfloat x, y; } Gpoint;
typedef struct { Gint x, y; } Gipoint;
typedef struct { Gpoint ll, ur; } Grect;
typedef struct { Gfloat xmin, xmax, ymin, ymax; } Glimit;
typedef struct { Glimit w, v; } Gwstran;
typedef struct { Gclip ind; Glimit rec; } Gcliprec;
typedef struct { Gpoint concat, ll, lr, ul, ur; } Gextent;
typedef struct { Gint number, *integers; } Gintlist;
typedef struct { Gint number; Gchar **strings; } Gstrlist;

/* Attributes. */
typedef struct { Gint font; Gtxprec prec; } Gtxfp;
typedef struct { Gtxhor hor; Gtxver ver; } Gtxalign;
typedef struct { Gfloat red, green, blue; } Gcobundl;
typedef struct { Gint type; Gfloat width; Gint colour; } Glnbundl;
typedef struct { Gint type; Gfloat size; Gint colour; } Gmkbundl;
typedef struct { Gtxfp fp; Gfloat ch_exp, space; Gint colour; } Gtxbundl;
typedef struct { Gflinter inter; Gint style, colour; } Gflbundl;
typedef struct { Gipoint size; Gint *array; } Gptbundl;
typedef struct { Gasf type, width, colour; Gint line; Glnbundl bundl; } Glnattr;
typedef struct { Gasf type, size, colour; Gint mark; Gmkbundl bundl; } Gmkattr;
typedef struct { Gasf fp, tx_exp, space, colour; Gint text; Gtxbundl bundl; } Gtxattr;
typedef struct { Gasf inter, style, colour; Gint fill; Gflbundl bundl; } Gflattr;
typedef struct {
    Gasf ln_type, ln_width, ln_colour, mk_type, mk_size, mk_colour;
    Gasf tx_fp, tx_exp, tx_space, tx_colour, fl_inter, fl_style, fl_colour;
} Gasfs;
typedef struct {
    Gint lntype; Gfloat lnwidth; Gint lncolour;
    Gint mktype; Gfloat mksize; Gint mkcolour;
    Gtxfp fp; Gfloat chexp, chspace; Gint txcolour;
    Gflinter flstyle; Gint flindex, flcolour;
    Gasfs asflist;
} Gindattr;
typedef struct {
    Gint plnindex, pmkindex, txindex;
    Gfloat height; Gpoint up; Gfloat chwidth; Gpoint base; Gtxpath path; Gtxalign align;
    Gint flindex; Gpoint widthvec, heightvec, prp;
} Gpriattr;
typedef struct {
    Gint seg; Gfloat segtran[2][3]; Gsegvis vis; Gseghi hilight; Gfloat pri; Gsegdet det;
} Gsegattr;

/* Workstations, and what their types can do. */
typedef struct { Gchar *conn, *type; } Gwsct;
typedef struct { Gdefmode defmode; Girgmode irgmode; } Gdefer;
typedef struct { Gdefmode defmode; Gdspsurf dspsurf; Girgmode irgmode; Gnframe nframe; } Gwsdus;
typedef struct { Gwstus wstus; Gwstran request, current; } Gwsti;
typedef struct { Gcovalid covalid; Gint *array; } Gpxarray;
typedef struct { Gint open, active, assoc; } Gwsmax;
typedef struct { Gint line, mark, text, fill, pat, colour; } Gwstables;
typedef struct { Gdevunits units; Gpoint device; Gipoint raster; } Gdspsize;
typedef struct { Gint colours; Gcoavail coavail; Gint predefined; } Gcofac;
typedef struct { Gintlist types; Gint widths; Gfloat nom, min, max; Gint predefined; } Glnfac;
typedef struct { Gintlist types; Gint sizes; Gfloat nom, min, max; Gint predefined; } Gmkfac;
typedef struct { Gintlist interiors, hatches; Gint predefined; } Gflfac;
typedef struct {
    Gint fps; Gtxfp *fp_list;
    Gint heights; Gfloat min_ht, max_ht;
    Gint expansions; Gfloat min_ex, max_ex;
    Gint predefined;
} Gtxfac;
typedef struct { Gint number; Gattrs *attrs; } Ggdpfac;
typedef struct { Gint number; Gint (**functions)(); Gint *indices; } Ggdplist;
typedef struct { Gmodtype line, mark, text, fill, pat, colour, wstran; } Gmodws;
typedef struct {
    Gmodtype transform, appear, disappear, highlight, priority, addition, deletion;
} Gmodseg;
typedef struct { Gint locator, stroke, valuator, choice, pick, string; } Gnumdev;

/* Metafile items, and the records that hold nothing. */
typedef struct { Gint type, length; } Ggksmit;
typedef union { struct { Gint dummy; } gdpid1, gdpid2; } Ggdprec;
typedef union { struct { Gint dummy; } escid1, escid2; } Gescin, Gescout;

/* The values of input devices. The program gives the room for a stroke's points or a string. */
typedef struct { Gint transform; Gpoint position; } Gloc;
typedef struct { Gint transform, n_points; Gpoint *points; } Gstroke;
typedef struct { Gcstat status; Gint choice; } Gchoice;
typedef struct { Gpstat status; Gint seg, pickid; } Gpick;
typedef struct { Gistat status; Gloc loc; } Gqloc;
typedef struct { Gistat status; Gstroke stroke; } Gqstroke;
typedef struct { Gistat status; Gfloat val; } Gqval;
typedef struct { Gistat status; Gchar *string; } Gqstring;
typedef struct { Gint ws, dev; Giclass class; } Gevent;
typedef struct { Giclass class; Gint devno; } Gqueue;

/* Their data records, with a member for each prompt and echo type. */
typedef union {
    struct { Gchar *data; } pet1, pet2, pet3, pet6;
    struct { Gacf acf; Glnattr ln; Gchar *data; } pet4;
    struct { Gpfcf pfcf; Gacf acf; union { Glnattr ln; Gflattr fl; } attr; Gchar *data; } pet5;
} Glocrec;
typedef union {
    struct { Gint bufsiz, editpos; Gpoint interval; Gfloat time; Gchar *data; } pet1, pet2;
    struct {
        Gint bufsiz, editpos; Gpoint interval; Gfloat time; Gacf acf; Gmkattr mk; Gchar *data;
    } pet3;
    struct {
        Gint bufsiz, editpos; Gpoint interval; Gfloat time; Gacf acf; Glnattr ln; Gchar *data;
    } pet4;
} Gstrokerec;
typedef union { struct { Gfloat low, high; Gchar *data; } pet1, pet2, pet3; } Gvalrec;
typedef union {
    struct { Gchar *data; } pet1;
    struct { Gint number; Gprflag *enable; Gchar *data; } pet2;
    struct { Gint number; Gchar **strings, *data; } pet3, pet4;
    struct { Gint seg, number, *pickids; Gchar *data; } pet5;
} Gchoicerec;
typedef union { struct { Gchar *data; } pet1, pet2, pet3; } Gpickrec;
typedef union { struct { Gint bufsiz, position; Gchar *data; } pet1; } Gstringrec;

/* Their states and their defaults. */
#define GKS_STATE(initial, kind) \
    struct { Gimode mode; Gesw esw; initial; Gint pet; Glimit e_area; kind record; }
typedef GKS_STATE(Gloc loc, Glocrec) Glocst;
typedef GKS_STATE(Gstroke stroke, Gstrokerec) Gstrokest;
typedef GKS_STATE(Gfloat val, Gvalrec) Gvalst;
typedef GKS_STATE(Gchoice choice, Gchoicerec) Gchoicest;
typedef GKS_STATE(Gpick pick, Gpickrec) Gpickst;
typedef GKS_STATE(Gchar *string, Gstringrec) Gstringst;
#undef GKS_STATE
typedef struct { Gpoint position; Gintlist pets; Glimit e_area; Glocrec record; } Gdefloc;
typedef struct { Gint bufsiz; Gintlist pets; Glimit e_area; Gstrokerec record; } Gdefstroke;
typedef struct { Gfloat value; Gintlist pets; Glimit e_area; Gvalrec record; } Gdefval;
typedef struct { Gint choices; Gintlist pets; Glimit e_area; Gchoicerec record; } Gdefchoice;
typedef struct { Gintlist pets; Glimit e_area; Gpickrec record; } Gdefpick;
typedef struct { Gint bufsiz; Gintlist pets; Glimit e_area; Gstringrec record; } Gdefstring;

/* The functions, as gerrorhand is told of them. */
typedef enum {
    errnull, errgopengks, errgclosegks, errgopenws, errgclosews, errgactivatews, errgdeactivatews,
    errgclearws, errgredrawsegws, errgupdatews, errgsetdeferst, errgmessage, errgescredrawnotify,
    errgescsetcolourmask, errgescsetdcsize, errgescstoreprimi, errgescinqxattr, errgpolyline,
    errgpolymarker, errgtext, errgfillarea, errgcellarray, errggdp, errgsetlineind, errgsetlinetype,
    errgsetlinewidth, errgsetlinecolourind, errgsetmarkerind, errgsetmarkertype, errgsetmarkersize,
    errgsetmarkercolourind, errgsettextind, errgsettextfontprec, errgsetcharexpan, errgsetcharspace,
    errgsettextcolourind, errgsetcharheight, errgsetcharup, errgsettextpath, errgsettextalign,
    errgsetfillind, errgsetfillintstyle, errgsetfillstyleind, errgsetfillcolourind, errgsetpatsize,
    errgsetpatrefpt, errgsetasf, errgsetpickid, errgsetlinerep, errgsetmarkerrep, errgsetpatrep,
    errgsetfillrep, errgsettextrep, errgsetcolourrep, errgsetwindow, errgsetviewport,
    errgsetviewportinputpri, errgselntran, errgsetclip, errgsetwswindow, errgsetwsviewport,
    errgcreateseg, errgcloseseg, errgrenameseg, errgdelseg, errgdelsegws, errgassocsegws,
    errgcopysegws, errginsertseg, errgsetsegtran, errgsetvis, errgsethighlight, errgsetsegpri,
    errgsetdet, errgsetsegattr, errginitloc, errginitstroke, errginitval, errginitchoice,
    errginitpick, errginitstring, errgsetlocmode, errgsetstrokemode, errgsetvalmode,
    errgsetchoicemode, errgsetpickmode, errgsetstringmode, errgreqloc, errgreqstroke, errgreqval,
    errgreqchoice, errgreqpick, errgreqstring, errgsampleloc, errgsamplestroke, errgsampleval,
    errgsamplechoice, errgsamplepick, errgsamplestring, errgawaitevent, errgflushevents, errggetloc,
    errggetstroke, errggetval, errggetchoice, errggetpick, errggetstring, errgwritegksm,
    errggettypegksm, errgreadgksm, errggetgksm, errginterpret, errgevaltran, errgaccumtran,
    errgemergencyclosegks, errgerrorhand, errgerrorlog, errginqactivews, errginqasf, errginqassocws,
    errginqavailgdp, errginqavailwstypes, errginqchoicest, errginqclip, errginqcolourfacil,
    errginqcolourindices, errginqcolourrep, errginqcurntrannum, errginqdefchoice, errginqdefdeferst,
    errginqdefloc, errginqdefpick, errginqdefstring, errginqdefstroke, errginqdefval,
    errginqdisplayspacesize, errginqdisplaysize, errginqfillfacil, errginqfillindices,
    errginqfillrep, errginqgdp, errginqindivattr, errginqinputoverflow, errginqlevelgks,
    errginqlinefacil, errginqlineindices, errginqlinerep, errginqlocst, errginqmarkerfacil,
    errginqmarkerindices, errginqmarkerrep, errginqmaxntrannum, errginqmaxwssttables,
    errginqmodsegattr, errginqmodwsattr, errginqmoreevents, errginqnameopenseg, errginqntrannum,
    errginqntran, errginqnumavailinput, errginqnumsegpri, errginqopenws, errginqopst,
    errginqpatfacil, errginqpatindices, errginqpatrep, errginqcurpickid, errginqpickst,
    errginqpixel, errginqpixelarray, errginqpixelarraydim, errginqpredcolourrep, errginqpredfillrep,
    errginqpredlinerep, errginqpredmarkerrep, errginqpredpatrep, errginqpredtextrep,
    errginqprimattr, errginqsegattr, errginqsegnames, errginqsegnamesws, errginqstringst,
    errginqstrokest, errginqtextextent, errginqtextfacil, errginqtextindices, errginqtextrep,
    errginqvalst, errginqwscategory, errginqwsclass, errginqwsconntype, errginqwsdeferupdatest,
    errginqwsmaxnum, errginqwsst, errginqwstran
} Gerrmap;

/* Each returns the number of its error, or 0. The program frees the lists that an inquiry gives. */
extern Gint
    gaccumtran(), gactivatews(), gassocsegws(), gawaitevent(), gcellarray(), gclearws(),
    gclosegks(), gcloseseg(), gclosews(), gcopysegws(), gcreateseg(), gdeactivatews(), gdelseg(),
    gdelsegws(), gemergencyclosegks(), gerrorhand(), gerrorlog(), gescinqxattr(),
    gescredrawnotify(), gescsetbackingstore(), gescsetcolourmask(), gescsetdcsize(),
    gescsetprogname(), gescstoreprimi(), gevaltran(), gfillarea(), gflushevents(), ggdp(),
    ggetchoice(), ggetgksm(), ggetloc(), ggetpick(), ggetstring(), ggetstroke(), ggetval(),
    ginitchoice(), ginitloc(), ginitpick(), ginitstring(), ginitstroke(), ginitval(),
    ginqactivews(), ginqassocws(), ginqavailgdp(), ginqavailwstypes(), ginqchoicest(), ginqclip(),
    ginqcolourfacil(), ginqcolourindices(), ginqcolourrep(), ginqcurntrannum(), ginqcurpickid(),
    ginqdefchoice(), ginqdefdeferst(), ginqdefloc(), ginqdefpick(), ginqdefstring(),
    ginqdefstroke(), ginqdefval(), ginqdisplayspacesize(), ginqfillfacil(), ginqfillindices(),
    ginqfillrep(), ginqgdp(), ginqindivattr(), ginqinputoverflow(), ginqlevelgks(), ginqlinefacil(),
    ginqlineindices(), ginqlinerep(), ginqlocst(), ginqmarkerfacil(), ginqmarkerindices(),
    ginqmarkerrep(), ginqmaxntrannum(), ginqmaxwssttables(), ginqmodsegattr(), ginqmodwsattr(),
    ginqmoreevents(), ginqnameopenseg(), ginqntran(), ginqntrannum(), ginqnumavailinput(),
    ginqnumsegpri(), ginqopenws(), ginqopst(), ginqpatfacil(), ginqpatindices(), ginqpatrep(),
    ginqpickst(), ginqpixel(), ginqpixelarray(), ginqpixelarraydim(), ginqpredcolourrep(),
    ginqpredfillrep(), ginqpredlinerep(), ginqpredmarkerrep(), ginqpredpatrep(), ginqpredtextrep(),
    ginqprimattr(), ginqsegattr(), ginqsegnames(), ginqsegnamesws(), ginqstringst(), ginqstrokest(),
    ginqtextextent(), ginqtextfacil(), ginqtextindices(), ginqtextrep(), ginqvalst(),
    ginqwscategory(), ginqwsclass(), ginqwsconntype(), ginqwsdeferupdatest(), ginqwsmaxnum(),
    ginqwsst(), ginqwstran(), ginsertseg(), ginterpret(), gmessage(), gopengks(), gopenws(),
    gpolyline(), gpolymarker(), greadgksm(), gredrawsegws(), grenameseg(), greqchoice(), greqloc(),
    greqpick(), greqstring(), greqstroke(), greqval(), gsamplechoice(), gsampleloc(), gsamplepick(),
    gsamplestring(), gsamplestroke(), gsampleval(), gselntran(), gsetasf(), gsetcharexpan(),
    gsetcharheight(), gsetcharspace(), gsetcharup(), gsetchoicemode(), gsetclip(), gsetcolourrep(),
    gsetdeferst(), gsetfillcolourind(), gsetfillind(), gsetfillintstyle(), gsetfillrep(),
    gsetfillstyleind(), gsetlinecolourind(), gsetlineind(), gsetlinerep(), gsetlinetype(),
    gsetlinewidth(), gsetlocmode(), gsetmarkercolourind(), gsetmarkerind(), gsetmarkerrep(),
    gsetmarkersize(), gsetmarkertype(), gsetpatrefpt(), gsetpatrep(), gsetpatsize(), gsetpickid(),
    gsetpickmode(), gsetsegattr(), gsetstringmode(), gsetstrokemode(), gsettextalign(),
    gsettextcolourind(), gsettextfontprec(), gsettextind(), gsettextpath(), gsettextrep(),
    gsetvalmode(), gsetviewport(), gsetviewportinputpri(), gsetwindow(), gsetwsviewport(),
    gsetwswindow(), gtext(), gupdatews(), gwritegksm();

/* Other spellings. */
#define GCOLOR GCOLOUR
#define GDC_METERS GDC_METRES
#define GTH_CENTER GTH_CENTRE
#define color colour
#define colors colours
#define lncolor lncolour
#define mkcolor mkcolour
#define txcolor txcolour
#define flcolor flcolour
#define ln_color ln_colour
#define mk_color mk_colour
#define tx_color tx_colour
#define fl_color fl_colour
#define gescsetcolormask gescsetcolourmask
#define ginqcolorfacil ginqcolourfacil
#define ginqcolorindices ginqcolourindices
#define ginqcolorrep ginqcolourrep
#define ginqpredcolorrep ginqpredcolourrep
#define gsetcolorrep gsetcolourrep
#define gsetfillcolorind gsetfillcolourind
#define gsetlinecolorind gsetlinecolourind
#define gsetmarkercolorind gsetmarkercolourind
#define gsettextcolorind gsettextcolourind
#define gxconfig(ws) gescsetbackingstore(ws, 1)
#define gxname(name) gescsetprogname(name)

#endif
