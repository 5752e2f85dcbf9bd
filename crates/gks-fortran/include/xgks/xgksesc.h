/* XGKS's header for its escape functions. Those are declared in xgks.h. */

#include "xgks.h"

/* Programs that include this one expect Xlib's types with it. */
#if defined __has_include
#if __has_include(<X11/Xlib.h>)
#include <X11/Xlib.h>
#endif
#endif
