// Each line registers one format, by the namespace and the name of its Format.
//
// Of two formats that are equally sure of a file, the earlier one wins. Formats with a signature at
// a fixed place come before those that have to search, so that most files need no search.

RELIC_FORMAT(lotus_pic, format)
RELIC_FORMAT(os2_met, format)
RELIC_FORMAT(picfile, format)
RELIC_FORMAT(plan9_image, format)
RELIC_FORMAT(plan9_image, faceFormat)
RELIC_FORMAT(worksheet, format)
RELIC_FORMAT(archive, compressedFormat)
RELIC_FORMAT(archive, tarFormat)
RELIC_FORMAT(archive, zipFormat)
RELIC_FORMAT(archive, sevenZipFormat)
RELIC_FORMAT(archive, cabFormat)
RELIC_FORMAT(archive, rarFormat)
RELIC_FORMAT(archive, lhaFormat)
RELIC_FORMAT(archive, cpioFormat)
RELIC_FORMAT(archive, fatFormat)
RELIC_FORMAT(archive, isoFormat)
RELIC_FORMAT(lucid, format)
RELIC_FORMAT(picfile, rawFormat)
