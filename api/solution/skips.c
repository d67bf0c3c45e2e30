#include "api/document/instance.h"
