/* Marks the functions that the shared library exports. Everything else is hidden. */
#ifndef WAYFARE_EXPORT_H
#define WAYFARE_EXPORT_H

#ifdef __cplusplus
#define WF_API extern "C" __attribute__((visibility("default")))
#else
#define WF_API __attribute__((visibility("default")))
#endif

#endif
