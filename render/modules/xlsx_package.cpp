#include "render/modules/xlsx_package.h"

#include "base/owned.h"

#include <minizip/unzip.h>
#include <minizip/zip.h>
#include <sys/mman.h>

#include <array>
#include <cstdio>
#include <stdexcept>
#include <utility>

namespace {

/// The file that receives the ZIP archive that the library is writing.
std::FILE* libraryOutput = nullptr;

/// Makes minizip take a FILE that is already open in place of a path, and leave it open.
zlib_filefunc64_def openFileFunctions() {
    zlib_filefunc64_def functions{};
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = [](void*, const void* file, int) { return const_cast<void*>(file); };
    functions.zclose_file = [](void*, void* file) {
        return std::fflush(static_cast<std::FILE*>(file));
    };
    return functions;
}

zipFile startArchive(std::FILE* file) {
    zlib_filefunc64_def functions = openFileFunctions();
    return zipOpen2_64(file, APPEND_STATUS_CREATE, nullptr, &functions);
}

} // namespace

// libxlsxwriter writes its parts and its result to files, which a sandboxed worker cannot create.
// It finds these two functions here before its own, so that all of them are in memory.

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::FILE* lxw_tmpfile(const char* /*folder*/) {
    return fdopen(memfd_create("xlsx", MFD_CLOEXEC), "w+b");
}

extern "C" zipFile zipOpen(const char* /*name*/, int /*append*/) {
    return startArchive(libraryOutput);
}

namespace relic {
namespace {

using File = Owned<std::FILE, std::fclose>;

void require(bool isDone) {
    if (!isDone) {
        throw std::runtime_error("the XLSX file could not be put together in memory");
    }
}

int finishArchive(zipFile archive) {
    return zipClose(archive, nullptr);
}

File memoryFile() {
    File file(lxw_tmpfile(nullptr));
    require(file != nullptr);
    return file;
}

void copyPart(unzFile from, zipFile to, const PartEditor& edit) {
    constexpr std::size_t longestName = 255;
    std::array<char, longestName + 1> name{};
    unz_file_info64 info{};
    require(unzGetCurrentFileInfo64(from, &info, name.data(), longestName, nullptr, 0, nullptr,
                                    0) == UNZ_OK);
    std::string content(info.uncompressed_size, '\0');
    require(unzOpenCurrentFile(from) == UNZ_OK);
    const int count =
        unzReadCurrentFile(from, content.data(), static_cast<unsigned>(content.size()));
    require(unzCloseCurrentFile(from) == UNZ_OK && std::cmp_equal(count, content.size()));

    edit(name.data(), content);

    zip_fileinfo stamp{};
    stamp.dosDate = info.dosDate;
    require(zipOpenNewFileInZip(to, name.data(), &stamp, nullptr, 0, nullptr, 0, nullptr,
                                Z_DEFLATED, Z_DEFAULT_COMPRESSION) == ZIP_OK);
    require(zipWriteInFileInZip(to, content.data(), static_cast<unsigned>(content.size())) ==
            ZIP_OK);
    require(zipCloseFileInZip(to) == ZIP_OK);
}

void copyArchive(std::FILE* source, std::FILE* target, const PartEditor& edit) {
    zlib_filefunc64_def functions = openFileFunctions();
    const Owned<void, unzClose> from(unzOpen2_64(source, &functions));
    Owned<void, finishArchive> to(startArchive(target));
    require(from && to);
    int status = unzGoToFirstFile(from.get());
    for (; status == UNZ_OK; status = unzGoToNextFile(from.get())) {
        copyPart(from.get(), to.get(), edit);
    }
    require(status == UNZ_END_OF_LIST_OF_FILE && finishArchive(to.release()) == ZIP_OK);
}

Bytes contentOf(std::FILE* file) {
    std::fseek(file, 0, SEEK_END);
    Bytes bytes(static_cast<std::size_t>(std::ftell(file)));
    std::fseek(file, 0, SEEK_SET);
    require(std::fread(bytes.data(), 1, bytes.size(), file) == bytes.size());
    return bytes;
}

} // namespace

Bytes capturePackage(const std::function<void()>& close, const PartEditor& edit) {
    const File draft = memoryFile();
    libraryOutput = draft.get();
    close();
    const File result = memoryFile();
    copyArchive(draft.get(), result.get(), edit);
    return contentOf(result.get());
}

} // namespace relic
