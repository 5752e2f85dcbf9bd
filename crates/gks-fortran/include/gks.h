/* The C binding of GKS (ISO/IEC 8651-4) to level 2c, drawn by Scanband.
 *
 * Where NCAR Graphics has a function or a type, it is declared as NCAR declares it, so that a program
 * may be compiled with either header. Scanband's docs/c.md is the manual.
 */

/* NCAR's header has the same guard, so whichever comes first serves for both. */
#ifndef _gks_h
#define _gks_h

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int Gint;
typedef float Gfloat;
typedef double Gdouble;
/* Two rows: x' = m[0][0] x + m[0][1] y + m[0][2], and likewise y'. */
typedef Gfloat Gtran_matrix[2][3];
/* Holds what an inquiry returns by pointer, until it is used again or deleted. */
typedef struct Gstore_contents *Gstore;

#define GDEF_MEM_SIZE ((size_t)-1)
#define GDEF_ERR_FILE ((const char *)"")

#define GLINE_SOLID 1
#define GLINE_DASH 2
#define GLINE_DOT 3
#define GLINE_DASH_DOT 4

#define GMARKER_DOT 1
#define GMARKER_PLUS 2
#define GMARKER_ASTERISK 3
#define GMARKER_CIRCLE 4
#define GMARKER_CROSS 5

typedef enum { GASF_BUNDLED, GASF_INDIV } Gasf;
typedef enum { GATTR_LINE, GATTR_MARKER, GATTR_TEXT, GATTR_FILL } Gattrs;
typedef enum { GIND_NO_CLIP, GIND_CLIP } Gclip_ind;
typedef enum { GAVAIL_MONOCHR, GAVAIL_COLR } Gcolr_avail;
typedef enum { GCOORD_WC, GCOORD_NDC } Gcoord_switch;
typedef enum { GFLAG_COND, GFLAG_ALWAYS } Gctrl_flag;
typedef enum { GDC_METRES, GDC_OTHER } Gdc_units;
typedef enum { GDEFER_ASAP, GDEFER_BNIG, GDEFER_BNIL, GDEFER_ASTI } Gdefer_mode;
typedef enum { GSEG_UNDET, GSEG_DET } Gdet;
typedef enum { GDISP_NOT_EMPTY, GDISP_EMPTY } Gdisp_space_empty;
typedef enum { GDYN_IRG, GDYN_IMM } Gdyn_mod;
typedef enum { GSWITCH_NO_ECHO, GSWITCH_ECHO } Gecho_switch;
typedef enum { GSTYLE_HOLLOW, GSTYLE_SOLID, GSTYLE_PAT, GSTYLE_HATCH } Gfill_int_style;
typedef enum { GSEG_NORM, GSEG_HIGHL } Ghighl;
typedef enum { GHOR_NORM, GHOR_LEFT, GHOR_CTR, GHOR_RIGHT } Ghor_text_align;
typedef enum { GIN_NONE, GIN_LOC, GIN_STROKE, GIN_VAL, GIN_CHOICE, GIN_PICK, GIN_STRING } Gin_class;
typedef enum { GIN_STATUS_OK, GIN_STATUS_NONE, GIN_STATUS_NO_IN } Gin_status;
typedef enum { GINQ_SET, GINQ_REALIZED } Ginq_type;
typedef enum { GIRG_SUPPR, GIRG_ALLOWED } Girg_mode;
typedef enum {
    GLEVEL_0A, GLEVEL_0B, GLEVEL_0C, GLEVEL_1A, GLEVEL_1B, GLEVEL_1C, GLEVEL_2A, GLEVEL_2B,
    GLEVEL_2C
} Glevel;
typedef enum { GNEW_NO, GNEW_YES } Gnew_frame_nec_upd;
typedef enum { GOP_REQ, GOP_SAMPLE, GOP_EVENT } Gop_mode;
typedef enum { GST_GKCL, GST_GKOP, GST_WSOP, GST_WSAC, GST_SGOP } Gop_st;
typedef enum { GPR_OFF, GPR_ON } Gpr_switch;
typedef enum { GINVAL_ABSENT, GINVAL_PRESENT } Gpres_inval;
typedef enum { GPRI_HIGHER, GPRI_LOWER } Grel_pri;
typedef enum { GSIMULT_NO_MORE, GSIMULT_MORE } Gsimult_events;
typedef enum { GPATH_RIGHT, GPATH_LEFT, GPATH_UP, GPATH_DOWN } Gtext_path;
typedef enum { GPREC_STRING, GPREC_CHAR, GPREC_STROKE } Gtext_prec;
typedef enum { GFLAG_POSTPONE, GFLAG_PERFORM } Gupd_regen_flag;
typedef enum { GUPD_NOT_PEND, GUPD_PEND } Gupd_st;
typedef enum {
    GVERT_NORM, GVERT_TOP, GVERT_CAP, GVERT_HALF, GVERT_BASE, GVERT_BOTTOM
} Gvert_text_align;
typedef enum { GSEG_INVIS, GSEG_VIS } Gvis;
typedef enum { GCAT_OUT, GCAT_IN, GCAT_OUTIN, GCAT_WISS, GCAT_MO, GCAT_MI } Gws_cat;
typedef enum { GCLASS_VEC, GCLASS_RASTER, GCLASS_OTHER } Gws_class;
typedef enum { GWS_INACTIVE, GWS_ACTIVE } Gws_st;

typedef struct { Gfloat x, y; } Gpoint;
typedef struct { Gfloat delta_x, delta_y; } Gvec;
typedef struct { Gpoint p, q; } Grect;
typedef struct { Gfloat x_min, x_max, y_min, y_max; } Glimit;
typedef struct { Glimit win, vp; } Gtran;
typedef struct { Gfloat size_x, size_y; } Gfloat_size;
typedef struct { Gint size_x, size_y; } Gint_size;
typedef struct { Gint num_points; Gpoint *points; } Gpoint_list;
typedef struct { Gint num_ints; Gint *ints; } Gint_list;
typedef struct { size_t size; void *data; } Gdata;
typedef struct { Gclip_ind clip_ind; Glimit clip_rect; } Gclip;

typedef struct { Gfloat red, green, blue; } Grgb;
typedef union { Grgb rgb; } Gcolr_rep;
/* The colour indices go along x first. */
typedef struct { Gint_size dims; Gint *colr_array; } Gpat_rep;
typedef struct { Gint font; Gtext_prec prec; } Gtext_font_prec;
typedef struct { Ghor_text_align hor; Gvert_text_align vert; } Gtext_align;
typedef struct { Gpoint concat_point; Gpoint paral[4]; } Gtext_extent;

typedef struct { Gint type; Gdouble width; Gint colr_ind; } Gline_bundle;
typedef struct { Gint type; Gdouble size; Gint colr_ind; } Gmarker_bundle;
typedef struct { Gfill_int_style int_style; Gint style_ind, colr_ind; } Gfill_bundle;
typedef struct {
    Gtext_font_prec text_font_prec;
    Gdouble char_expan, char_space;
    Gint colr_ind;
} Gtext_bundle;

typedef struct {
    Gasf linetype, linewidth, line_colr_ind;
    Gasf marker_type, marker_size, marker_colr_ind;
    Gasf text_font_prec, char_expan, char_space, text_colr_ind;
    Gasf fill_int_style, fill_style_ind, fill_colr_ind;
} Gasfs;

typedef struct {
    Gint line_ind, marker_ind, text_ind;
    Gdouble char_ht;
    Gvec char_up_vec;
    Gdouble char_width;
    Gvec char_base_vec;
    Gtext_path text_path;
    Gtext_align text_align;
    Gint fill_ind;
    Gvec pat_width_vec, pat_ht_vec;
    Gpoint pat_ref_point;
} Gprim_attrs;

typedef struct {
    Gint linetype;
    Gdouble linewidth;
    Gint line_colr_ind, marker_type;
    Gdouble marker_size;
    Gint marker_colr_ind;
    Gtext_font_prec text_font_prec;
    Gdouble char_expan, char_space;
    Gint text_colr_ind;
    Gfill_int_style fill_int_style;
    Gint fill_style_ind, fill_colr_ind;
    Gasfs asfs;
} Gindiv_attrs;

typedef struct {
    Gint seg_name;
    Gtran_matrix tran_matrix;
    Gvis vis;
    Ghighl highl;
    Gfloat seg_pri;
    Gdet det;
} Gseg_attrs;

/* What a workstation type can do. */
typedef struct { Gint simult_open, simult_active, assoc_seg; } Gws_max_nums;
typedef struct { Gdc_units dc_units; Gfloat_size size_dc; Gint_size size_raster; } Gdisp_space_size;
typedef struct { Gint num_colrs; Gcolr_avail colr_avail; Gint num_pred_inds; } Gcolr_facs;
typedef struct { Gint loc, stroke, val, choice, pick, string; } Gnum_in;
typedef struct {
    Gint line_bundles, marker_bundles, text_bundles, fill_bundles, pat_reps, colr_reps;
} Gmax_ws_st_tables;
typedef struct {
    Gdyn_mod line_bundle, marker_bundle, text_bundle, fill_bundle, pat_rep, colr_rep, ws_tran;
} Gdyn_mod_ws_attrs;
typedef struct {
    Gdyn_mod seg_tran, vis_invis, invis_vis, highl, seg_pri, add_prims, seg_del;
} Gdyn_mod_seg_attrs;
typedef struct {
    Gint_list types;
    Gint num_widths;
    Gdouble nom_width, min_width, max_width;
    Gint num_pred_inds;
} Gline_facs;
typedef struct {
    Gint_list types;
    Gint num_sizes;
    Gdouble nom_size, min_size, max_size;
    Gint num_pred_inds;
} Gmarker_facs;
typedef struct {
    Gint num_font_precs;
    Gtext_font_prec *font_precs;
    Gint num_char_hts;
    Gdouble min_char_ht, max_char_ht;
    Gint num_char_expans;
    Gdouble min_char_expan, max_char_expan;
    Gint num_pred_inds;
} Gtext_facs;
typedef struct {
    Gint num_int_styles;
    Gfill_int_style int_style[4];
    Gint_list hatch_styles;
    Gint num_pred_inds;
} Gfill_facs;

/* Data records. Those of locators, picks, strings and GDPs hold nothing, and may be NULL. */
typedef struct { Gint seg_name, pick_id; } Gpick;
typedef union { Gdata pet_r1, pet_u1; } Gloc_data;
typedef union { Gdata pet_r1, pet_u1; } Gpick_data;
typedef union { Gdata pet_r1, pet_u1; } Gstring_data;
typedef union { Gdata gdp_r1, escape_u1; } Ggdp_data;
typedef struct {
    Gint in_buf_size, init_pos;
    Gfloat x_interval, y_interval, time_interval;
} Gstroke_data;
typedef struct { Gfloat low_value, high_value; } Gval_data;
typedef union {
    struct { Gint num_prompts; Gpr_switch *prompts; } pet_r2;
    struct { Gint num_strings; char **strings; } pet_r3, pet_r4;
} Gchoice_data;
typedef union {
    Gdata escape_r1, escape_u1, escape_u1390, escape_u1391, escape_u1392, escape_u1393,
        escape_u1394, escape_u1395, escape_u1396, escape_u1398, escape_u1399, escape_u1400,
        escape_u1401, escape_u1510, escape_u1511, escape_u1512, escape_u1513, escape_u1514,
        escape_u1515, escape_u1516, escape_u1517, escape_u1518, escape_u1519, escape_u1520,
        escape_u1521, escape_u1522;
} Gescape_in_data;
typedef union { Gdata escape_r1, escape_u1, escape_u1390; } Gescape_out_data;
/* The program points data.impl_dep.data at an item's bytes, or at room for them. */
typedef struct {
    Gint type, length;
    union {
        Gctrl_flag clear_ws;
        Gupd_regen_flag upd_ws;
        struct { Gdefer_mode defer_mode; Girg_mode irg_mode; } defer_st;
        Gdata gdp_unsupp, impl_dep;
    } data;
} Gitem_data;

/* The functions, as gerr_hand is told of them. */
enum {
    Gfn_open_gks = 0, Gfn_close_gks = 1, Gfn_open_ws = 2, Gfn_close_ws = 3, Gfn_activate_ws = 4,
    Gfn_deactivate_ws = 5, Gfn_clear_ws = 6, Gfn_redraw_all_segs_ws = 7, Gfn_upd_ws = 8,
    Gfn_set_defer_st = 9, Gfn_message = 10, Gfn_escape = 11, Gfn_polyline = 12, Gfn_polymarker = 13,
    Gfn_text = 14, Gfn_fill_area = 15, Gfn_cell_array = 16, Gfn_gdp = 17, Gfn_set_line_ind = 18,
    Gfn_set_linetype = 19, Gfn_set_linewidth = 20, Gfn_set_line_colr_ind = 21,
    Gfn_set_marker_ind = 22, Gfn_set_marker_type = 23, Gfn_set_marker_size = 24,
    Gfn_set_marker_colr_ind = 25, Gfn_set_text_ind = 26, Gfn_set_text_font_prec = 27,
    Gfn_set_char_expan = 28, Gfn_set_char_space = 29, Gfn_set_text_colr_ind = 30,
    Gfn_set_char_ht = 31, Gfn_set_char_up_vec = 32, Gfn_set_text_path = 33, Gfn_set_text_align = 34,
    Gfn_set_fill_ind = 35, Gfn_set_fill_int_style = 36, Gfn_set_fill_style_ind = 37,
    Gfn_set_fill_colr_ind = 38, Gfn_set_pat_size = 39, Gfn_set_pat_ref_point = 40,
    Gfn_set_asfs = 41, Gfn_set_pick_id = 42, Gfn_set_line_rep = 43, Gfn_set_marker_rep = 44,
    Gfn_set_text_rep = 45, Gfn_set_fill_rep = 46, Gfn_set_pat_rep = 47, Gfn_set_colr_rep = 48,
    Gfn_set_win = 49, Gfn_set_vp = 50, Gfn_set_vp_in_pri = 51, Gfn_sel_norm_tran = 52,
    Gfn_set_clip_ind = 53, Gfn_set_ws_win = 54, Gfn_set_ws_vp = 55, Gfn_create_seg = 56,
    Gfn_close_seg = 57, Gfn_rename_seg = 58, Gfn_del_seg = 59, Gfn_del_seg_ws = 60,
    Gfn_assoc_seg_ws = 61, Gfn_copy_seg_ws = 62, Gfn_insert_seg = 63, Gfn_set_seg_tran = 64,
    Gfn_set_vis = 65, Gfn_set_highl = 66, Gfn_set_seg_pri = 67, Gfn_set_det = 68, Gfn_init_loc = 69,
    Gfn_init_stroke = 70, Gfn_init_val = 71, Gfn_init_choice = 72, Gfn_init_pick = 73,
    Gfn_init_string = 74, Gfn_set_loc_mode = 75, Gfn_set_stroke_mode = 76, Gfn_set_val_mode = 77,
    Gfn_set_choice_mode = 78, Gfn_set_pick_mode = 79, Gfn_set_string_mode = 80, Gfn_req_loc = 81,
    Gfn_req_stroke = 82, Gfn_req_val = 83, Gfn_req_choice = 84, Gfn_req_pick = 85,
    Gfn_req_string = 86, Gfn_sample_loc = 87, Gfn_sample_stroke = 88, Gfn_sample_val = 89,
    Gfn_sample_choice = 90, Gfn_sample_pick = 91, Gfn_sample_string = 92, Gfn_await_event = 93,
    Gfn_flush_events = 94, Gfn_get_loc = 95, Gfn_get_stroke = 96, Gfn_get_val = 97,
    Gfn_get_choice = 98, Gfn_get_pick = 99, Gfn_get_string = 100, Gfn_write_item = 101,
    Gfn_get_item_type = 102, Gfn_read_item = 103, Gfn_interpret_item = 104,
    Gfn_eval_tran_matrix = 105, Gfn_accum_tran_matrix = 106
};

/* An inquiry about a list copies at most `room` elements, from position `start`, counted from 0, to
 * the array that the program has put in the list. `length` gets the length of the whole list. */

/* Control */
void gopen_gks(const char *err_file, size_t mem_unit);
void gclose_gks(void);
void gopen_ws(Gint ws_id, const char *conn_id, Gint ws_type);
void gclose_ws(Gint ws_id);
void gactivate_ws(Gint ws_id);
void gdeactivate_ws(Gint ws_id);
void gclear_ws(Gint ws_id, Gctrl_flag ctrl_flag);
void gredraw_all_segs_ws(Gint ws_id);
void gupd_ws(Gint ws_id, Gupd_regen_flag upd_regen_flag);
void gset_defer_st(Gint ws_id, Gdefer_mode defer_mode, Girg_mode irg_mode);
void gmessage(Gint ws_id, const char *message);
void gescape(
    Gint func_id, const Gescape_in_data *in_data, Gstore *store, Gescape_out_data **out_data);
void gemergency_close_gks(void);
void gcreate_store(Gint *err_ind, Gstore *store);
void gdel_store(Gstore store);

/* Metafiles */
void gwrite_item(Gint ws_id, Gint item_type, Gint length, const Gitem_data *item);
void gget_item_type(Gint ws_id, Gint *item_type, Gint *length);
void gread_item(Gint ws_id, Gint max_length, Gitem_data *item);
void ginterpret_item(Gint item_type, Gint length, const Gitem_data *item);

/* Output */
void gpolyline(const Gpoint_list *list);
void gpolymarker(const Gpoint_list *list);
void gtext(const Gpoint *position, const char *string);
void gfill_area(const Gpoint_list *list);
void gcell_array(const Grect *rect, const Gpat_rep *cells);
void ggdp(const Gpoint_list *list, Gint gdp_id, const Ggdp_data *gdp_data);

/* Attributes */
void gset_line_ind(Gint index);
void gset_linetype(Gint linetype);
void gset_linewidth(Gdouble linewidth);
void gset_line_colr_ind(Gint colr_ind);
void gset_marker_ind(Gint index);
void gset_marker_type(Gint marker_type);
void gset_marker_size(Gdouble marker_size);
void gset_marker_colr_ind(Gint colr_ind);
void gset_text_ind(Gint index);
void gset_text_font_prec(const Gtext_font_prec *font_prec);
void gset_char_expan(Gdouble char_expan);
void gset_char_space(Gdouble char_space);
void gset_text_colr_ind(Gint colr_ind);
void gset_char_ht(Gdouble char_ht);
void gset_char_up_vec(const Gvec *up);
void gset_text_path(Gtext_path text_path);
void gset_text_align(const Gtext_align *align);
void gset_fill_ind(Gint index);
void gset_fill_int_style(Gfill_int_style int_style);
void gset_fill_style_ind(Gint style_ind);
void gset_fill_colr_ind(Gint colr_ind);
void gset_pat_size(Gdouble x_size, Gdouble y_size);
void gset_pat_ref_point(const Gpoint *point);
void gset_asfs(const Gasfs *asfs);
void gset_pick_id(Gint pick_id);

/* Representations */
void gset_line_rep(Gint ws_id, Gint index, const Gline_bundle *bundle);
void gset_marker_rep(Gint ws_id, Gint index, const Gmarker_bundle *bundle);
void gset_text_rep(Gint ws_id, Gint index, const Gtext_bundle *bundle);
void gset_fill_rep(Gint ws_id, Gint index, const Gfill_bundle *bundle);
void gset_pat_rep(Gint ws_id, Gint index, const Gpat_rep *cells);
void gset_colr_rep(Gint ws_id, Gint index, const Gcolr_rep *rgb);

/* Transformations */
void gset_win(Gint tran_num, const Glimit *win);
void gset_vp(Gint tran_num, const Glimit *vp);
void gset_vp_in_pri(Gint tran_num, Gint ref_tran_num, Grel_pri rel_pri);
void gsel_norm_tran(Gint tran_num);
void gset_clip_ind(Gclip_ind clip_ind);
void gset_ws_win(Gint ws_id, const Glimit *win);
void gset_ws_vp(Gint ws_id, const Glimit *vp);
void geval_tran_matrix(
    const Gpoint *point, const Gvec *shift, Gdouble angle, const Gvec *scale,
    Gcoord_switch coord_switch, Gtran_matrix result);
void gaccum_tran_matrix(
    const Gtran_matrix matrix, const Gpoint *point, const Gvec *shift, Gdouble angle,
    const Gvec *scale, Gcoord_switch coord_switch, Gtran_matrix result);

/* Segments */
void gcreate_seg(Gint seg_name);
void gclose_seg(void);
void grename_seg(Gint old_name, Gint new_name);
void gdel_seg(Gint seg_name);
void gdel_seg_ws(Gint ws_id, Gint seg_name);
void gassoc_seg_ws(Gint ws_id, Gint seg_name);
void gcopy_seg_ws(Gint ws_id, Gint seg_name);
void ginsert_seg(Gint seg_name, const Gtran_matrix matrix);
void gset_seg_tran(Gint seg_name, const Gtran_matrix matrix);
void gset_vis(Gint seg_name, Gvis vis);
void gset_highl(Gint seg_name, Ghighl highl);
void gset_seg_pri(Gint seg_name, Gdouble seg_pri);
void gset_det(Gint seg_name, Gdet det);

/* Input */
void ginit_loc(
    Gint ws_id, Gint number, Gint tran_num, const Gpoint *position, Gint pet, const Glimit *area,
    const Gloc_data *data);
void ginit_stroke(
    Gint ws_id, Gint number, Gint tran_num, const Gpoint_list *stroke, Gint pet,
    const Glimit *area, const Gstroke_data *data);
void ginit_val(
    Gint ws_id, Gint number, Gdouble value, Gint pet, const Glimit *area, const Gval_data *data);
void ginit_choice(
    Gint ws_id, Gint number, Gin_status status, Gint choice, Gint pet, const Glimit *area,
    const Gchoice_data *data);
void ginit_pick(
    Gint ws_id, Gint number, Gin_status status, const Gpick *pick, Gint pet, const Glimit *area,
    const Gpick_data *data);
void ginit_string(
    Gint ws_id, Gint number, const char *string, Gint pet, const Glimit *area, Gint buf_size,
    Gint cursor, const Gstring_data *data);
void gset_loc_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void gset_stroke_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void gset_val_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void gset_choice_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void gset_pick_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void gset_string_mode(Gint ws_id, Gint number, Gop_mode mode, Gecho_switch echo);
void greq_loc(Gint ws_id, Gint number, Gin_status *status, Gint *tran_num, Gpoint *position);
void greq_stroke(Gint ws_id, Gint number, Gin_status *status, Gint *tran_num, Gpoint_list *stroke);
void greq_val(Gint ws_id, Gint number, Gin_status *status, Gfloat *value);
void greq_choice(Gint ws_id, Gint number, Gin_status *status, Gint *choice);
void greq_pick(Gint ws_id, Gint number, Gin_status *status, Gpick *pick);
void greq_string(Gint ws_id, Gint number, Gin_status *status, char *string);
void gsample_loc(Gint ws_id, Gint number, Gint *tran_num, Gpoint *position);
void gsample_stroke(Gint ws_id, Gint number, Gint *tran_num, Gpoint_list *stroke);
void gsample_val(Gint ws_id, Gint number, Gfloat *value);
void gsample_choice(Gint ws_id, Gint number, Gin_status *status, Gint *choice);
void gsample_pick(Gint ws_id, Gint number, Gin_status *status, Gpick *pick);
void gsample_string(Gint ws_id, Gint number, char *string);
void gawait_event(Gdouble timeout, Gint *ws_id, Gin_class *in_class, Gint *number);
void gflush_events(Gint ws_id, Gin_class in_class, Gint number);
void gget_loc(Gint *tran_num, Gpoint *position);
void gget_stroke(Gint *tran_num, Gpoint_list *stroke);
void gget_val(Gfloat *value);
void gget_choice(Gin_status *status, Gint *choice);
void gget_pick(Gin_status *status, Gpick *pick);
void gget_string(char *string);

/* Inquiries about GKS */
void ginq_op_st(Gop_st *op_st);
void ginq_level_gks(Gint *err_ind, Glevel *level);
void ginq_list_avail_ws_types(Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_ws_max_nums(Gint *err_ind, Gws_max_nums *nums);
void ginq_max_norm_tran_num(Gint *err_ind, Gint *tran_num);
void ginq_set_open_wss(Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_set_active_wss(Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_cur_prim_attrs(Gint *err_ind, Gprim_attrs *attrs);
void ginq_cur_indiv_attrs(Gint *err_ind, Gindiv_attrs *attrs);
void ginq_line_ind(Gint *err_ind, Gint *index);
void ginq_marker_ind(Gint *err_ind, Gint *index);
void ginq_text_ind(Gint *err_ind, Gint *index);
void ginq_fill_ind(Gint *err_ind, Gint *index);
void ginq_char_ht(Gint *err_ind, Gdouble *char_ht);
void ginq_char_up_vec(Gint *err_ind, Gvec *up);
void ginq_char_width(Gint *err_ind, Gdouble *char_width);
void ginq_char_base_vec(Gint *err_ind, Gvec *base);
void ginq_text_path(Gint *err_ind, Gtext_path *text_path);
void ginq_text_align(Gint *err_ind, Gtext_align *align);
void ginq_pat_size(Gint *err_ind, Gdouble *x_size, Gdouble *y_size);
void ginq_pat_width_vec(Gint *err_ind, Gvec *width);
void ginq_pat_ht_vec(Gint *err_ind, Gvec *height);
void ginq_pat_ref_point(Gint *err_ind, Gpoint *point);
void ginq_cur_pick_id(Gint *err_ind, Gint *pick_id);
void ginq_linetype(Gint *err_ind, Gint *linetype);
void ginq_linewidth(Gint *err_ind, Gdouble *linewidth);
void ginq_line_colr_ind(Gint *err_ind, Gint *colr_ind);
void ginq_marker_type(Gint *err_ind, Gint *marker_type);
void ginq_marker_size(Gint *err_ind, Gdouble *marker_size);
void ginq_marker_colr_ind(Gint *err_ind, Gint *colr_ind);
void ginq_text_font_prec(Gint *err_ind, Gtext_font_prec *font_prec);
void ginq_char_expan(Gint *err_ind, Gdouble *char_expan);
void ginq_char_space(Gint *err_ind, Gdouble *char_space);
void ginq_text_colr_ind(Gint *err_ind, Gint *colr_ind);
void ginq_fill_int_style(Gint *err_ind, Gfill_int_style *int_style);
void ginq_fill_style_ind(Gint *err_ind, Gint *style_ind);
void ginq_fill_colr_ind(Gint *err_ind, Gint *colr_ind);
void ginq_asfs(Gint *err_ind, Gasfs *asfs);
void ginq_cur_norm_tran_num(Gint *err_ind, Gint *tran_num);
void ginq_list_norm_tran_nums(Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_norm_tran(Gint tran_num, Gint *err_ind, Gtran *tran);
void ginq_clip(Gint *err_ind, Gclip *clip);
void ginq_name_open_seg(Gint *err_ind, Gint *seg_name);
void ginq_set_seg_names(Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_more_simult_events(Gint *err_ind, Gsimult_events *more);
void ginq_set_assoc_wss(
    Gint seg_name, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_seg_attrs(Gint seg_name, Gint *err_ind, Gseg_attrs *attrs);
void ginq_in_overf(Gint *err_ind, Gint *ws_id, Gin_class *in_class, Gint *number);

/* Inquiries about an open workstation */
void ginq_ws_conn_type(Gint ws_id, Gint room, Gint *err_ind, char *conn_id, Gint *ws_type);
void ginq_ws_st(Gint ws_id, Gint *err_ind, Gws_st *ws_st);
void ginq_ws_defer_upd_sts(
    Gint ws_id, Gint *err_ind, Gdefer_mode *defer_mode, Girg_mode *irg_mode,
    Gdisp_space_empty *empty, Gnew_frame_nec_upd *new_frame);
void ginq_list_line_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_line_rep(Gint ws_id, Gint index, Ginq_type kind, Gint *err_ind, Gline_bundle *bundle);
void ginq_list_marker_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_marker_rep(Gint ws_id, Gint index, Ginq_type kind, Gint *err_ind, Gmarker_bundle *bundle);
void ginq_list_text_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_text_rep(Gint ws_id, Gint index, Ginq_type kind, Gint *err_ind, Gtext_bundle *bundle);
void ginq_text_extent(
    Gint ws_id, const Gpoint *position, const char *string, Gint *err_ind, Gtext_extent *extent);
void ginq_list_fill_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_fill_rep(Gint ws_id, Gint index, Ginq_type kind, Gint *err_ind, Gfill_bundle *bundle);
void ginq_list_pat_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_pat_rep(
    Gint ws_id, Gint index, Ginq_type kind, Gstore store, Gint *err_ind, Gpat_rep **pattern);
void ginq_list_colr_inds(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_colr_rep(Gint ws_id, Gint index, Ginq_type kind, Gint *err_ind, Gcolr_rep *rgb);
void ginq_ws_tran(
    Gint ws_id, Gint *err_ind, Gupd_st *upd_st, Glimit *req_win, Glimit *cur_win, Glimit *req_vp,
    Glimit *cur_vp);
void ginq_set_seg_names_ws(
    Gint ws_id, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_pixel_array_dims(Gint ws_id, const Grect *rect, Gint *err_ind, Gint_size *dims);
void ginq_pixel_array(
    Gint ws_id, const Gpoint *corner, const Gint_size *dims, Gint room, Gint start, Gint *err_ind,
    Gpres_inval *invalid, Gint_list *list, Gint *length);
void ginq_pixel(Gint ws_id, const Gpoint *point, Gint *err_ind, Gint *colr_ind);

/* Inquiries about a workstation type */
void ginq_ws_cat(Gint ws_type, Gint *err_ind, Gws_cat *cat);
void ginq_ws_class(Gint ws_type, Gint *err_ind, Gws_class *ws_class);
void ginq_disp_space_size(Gint ws_type, Gint *err_ind, Gdisp_space_size *size);
void ginq_dyn_mod_ws_attrs(Gint ws_type, Gint *err_ind, Gdyn_mod_ws_attrs *attrs);
void ginq_def_defer_sts(Gint ws_type, Gint *err_ind, Gdefer_mode *defer_mode, Girg_mode *irg_mode);
void ginq_line_facs(
    Gint ws_type, Gint room, Gint start, Gint *err_ind, Gline_facs *facs, Gint *length);
void ginq_pred_line_rep(Gint ws_type, Gint index, Gint *err_ind, Gline_bundle *bundle);
void ginq_marker_facs(
    Gint ws_type, Gint room, Gint start, Gint *err_ind, Gmarker_facs *facs, Gint *length);
void ginq_pred_marker_rep(Gint ws_type, Gint index, Gint *err_ind, Gmarker_bundle *bundle);
void ginq_text_facs(
    Gint ws_type, Gint room, Gint start, Gint *err_ind, Gtext_facs *facs, Gint *length);
void ginq_pred_text_rep(Gint ws_type, Gint index, Gint *err_ind, Gtext_bundle *bundle);
void ginq_fill_facs(
    Gint ws_type, Gint room, Gint start, Gint *err_ind, Gfill_facs *facs, Gint *length);
void ginq_pred_fill_rep(Gint ws_type, Gint index, Gint *err_ind, Gfill_bundle *bundle);
void ginq_pat_facs(Gint ws_type, Gint *err_ind, Gint *num_pred_inds);
void ginq_pred_pat_rep(Gint ws_type, Gint index, Gstore *store, Gint *err_ind, Gpat_rep **pattern);
void ginq_colr_facs(Gint ws_type, Gint *err_ind, Gcolr_facs *facs);
void ginq_pred_colr_rep(Gint ws_type, Gint index, Gint *err_ind, Gcolr_rep *rgb);
void ginq_list_avail_gdps(
    Gint ws_type, Gint room, Gint start, Gint *err_ind, Gint_list *list, Gint *length);
void ginq_gdp(Gint ws_type, Gint gdp_id, Gint *err_ind, Gint *count, Gattrs attrs[4]);
void ginq_max_ws_st_tables(Gint ws_type, Gint *err_ind, Gmax_ws_st_tables *lengths);
void ginq_num_seg_pris(Gint ws_type, Gint *err_ind, Gint *count);
void ginq_dyn_mod_seg_attrs(Gint ws_type, Gint *err_ind, Gdyn_mod_seg_attrs *attrs);
void ginq_num_avail_in(Gint ws_type, Gint *err_ind, Gnum_in *counts);

/* Inquiries about input devices */
void ginq_loc_st(
    Gint ws_id, Gint number, Ginq_type kind, Gstore store, Gint *err_ind, Gop_mode *mode,
    Gecho_switch *echo, Gint *tran_num, Gpoint *position, Gint *pet, Glimit *area,
    Gloc_data **data);
void ginq_stroke_st(
    Gint ws_id, Gint number, Ginq_type kind, Gstore store, Gint *err_ind, Gop_mode *mode,
    Gecho_switch *echo, Gint *tran_num, Gpoint_list **stroke, Gint *pet, Glimit *area,
    Gstroke_data **data);
void ginq_val_st(
    Gint ws_id, Gint number, Gstore store, Gint *err_ind, Gop_mode *mode, Gecho_switch *echo,
    Gfloat *value, Gint *pet, Glimit *area, Gval_data **data);
void ginq_choice_st(
    Gint ws_id, Gint number, Gstore store, Gint *err_ind, Gop_mode *mode, Gecho_switch *echo,
    Gin_status *status, Gint *choice, Gint *pet, Glimit *area, Gchoice_data **data);
void ginq_pick_st(
    Gint ws_id, Gint number, Ginq_type kind, Gstore store, Gint *err_ind, Gop_mode *mode,
    Gecho_switch *echo, Gin_status *status, Gpick *pick, Gint *pet, Glimit *area,
    Gpick_data **data);
void ginq_string_st(
    Gint ws_id, Gint number, Gstore store, Gint *err_ind, Gop_mode *mode, Gecho_switch *echo,
    char **string, Gint *pet, Glimit *area, Gint *buf_size, Gint *cursor, Gstring_data **data);
void ginq_def_loc_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gpoint *position, Gint_list **pets,
    Glimit *area, Gloc_data **data);
void ginq_def_stroke_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gint *max_buf_size, Gint_list **pets,
    Glimit *area, Gstroke_data **data);
void ginq_def_val_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gfloat *value, Gint_list **pets,
    Glimit *area, Gval_data **data);
void ginq_def_choice_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gint *max_choices, Gint_list **pets,
    Glimit *area, Gchoice_data **data);
void ginq_def_pick_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gint_list **pets, Glimit *area,
    Gpick_data **data);
void ginq_def_string_data(
    Gint ws_type, Gint number, Gstore store, Gint *err_ind, Gint *max_buf_size, Gint_list **pets,
    Glimit *area, Gint *buf_size, Gstring_data **data);

/* Errors. A program may define gerr_hand itself. */
void gerr_hand(Gint err_num, Gint func_num, const char *err_file);
void gerr_log(Gint err_num, Gint func_num, const char *err_file);

#ifdef __cplusplus
}
#endif

#endif
