/* Built for an interface that does not exist yet. */
#include <wolfebench.h>

WB_API const wb_plugin wb_plugin_exports = {WB_PLUGIN_VERSION + 1, NULL, NULL};
