#include "api/solution/plan.h"
