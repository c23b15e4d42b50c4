// A file beside the directory that the HTTP port serves. No path may reach it.
