/* SPDX-License-Identifier: GPL-2.0-only */
/* The graphic tube, from the driver's table */
#ifndef GRAPHIC_H
#define GRAPHIC_H

#include "mn14440a/frame.h"

#define MN14440A	(&mn14440a_model_mn14440a)
#define MN14440A_WIDTH	((int)MN14440A->width)
#define MN14440A_HEIGHT	((int)MN14440A->height)

#endif
