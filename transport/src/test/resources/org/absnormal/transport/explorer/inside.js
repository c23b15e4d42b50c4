// A file inside the directory that the HTTP port serves.
