// Random trees are packed by real tools, and must come out of the mount as they went in.

#include "base/files.h"
#include "tests/support/archives.h"
#include "tests/support/mount_fixture.h"

#include <fcntl.h>

namespace relic::test {
namespace {

/// What a tool can store.
enum Ability : unsigned {
    Folders = 1,
    EmptyFolders = 2,
    Symlinks = 4,
    OddNames = 8,
    LongNames = 16,
    Checksums = 32,
    /// The checksums leave the names out.
    UncheckedNames = 64,
};

constexpr unsigned everything = Folders | EmptyFolders | Symlinks | OddNames | LongNames;

struct Tool {
    std::string name;
    /// Packs the current folder into the file $0.
    std::string command;
    unsigned abilities;
};

void PrintTo(const Tool& tool, std::ostream* out) {
    *out << tool.command;
}

std::vector<Tool> tools() {
    const std::string onFat = " && mcopy -si $0 ./* ::";
    const unsigned fat = Folders | EmptyFolders | OddNames;
    return {
        {"gnu_tar", "tar -Scf $0 .", everything},
        {"posix_tar", "tar --posix -Scf $0 .", everything},
        {"v7_tar", "tar --format v7 -cf $0 .", Folders | EmptyFolders | Symlinks},
        {"bsdtar", "bsdtar -cf $0 .", everything},
        {"tar_gz", "tar -Sczf $0 .", everything | Checksums},
        {"tar_bz2", "tar -cjf $0 .", everything | Checksums},
        {"tar_xz", "tar -cJf $0 .", everything | Checksums},
        {"tar_Z", "tar -cZf $0 .", everything},
        {"cpio_binary", "find . | cpio -o -H bin >$0", everything},
        {"cpio_odc", "find . | cpio -o -H odc >$0", everything},
        {"cpio_newc", "find . | cpio -o -H newc >$0", everything},
        {"cpio_crc", "find . | cpio -o -H crc >$0", everything},
        {"zip", "zip -qry $0 .", everything | Checksums},
        {"zip_stored", "zip -qry0 $0 .", everything | Checksums},
        {"zip64", "zip -qry -fz $0 .", everything | Checksums},
        {"zip_piped", "zip -qr - . | cat >$0", (everything & ~Symlinks) | Checksums},
        {"zip_by_bsdtar", "bsdtar --format zip -cf $0 .", everything | Checksums},
        {"deflate64", "7z a -tzip -snl -mm=Deflate64 $0 .", everything | Checksums},
        {"solid_7z", "7z a -t7z -snl $0 .", everything | Checksums},
        {"cab", "gcab -cz $0 ./*", Folders | OddNames},
        {"arc", "arc a ../a.arc * && mv ../a.arc $0", Checksums | UncheckedNames},
        {"rock_ridge", "genisoimage -quiet -R -o $0 .", everything},
        {"joliet", "genisoimage -quiet -J -input-charset utf8 -o $0 .", fat},
        {"iso_by_bsdtar", "bsdtar --format iso9660 -cf $0 .", everything},
        {"fat12", "mformat -C -f 2880 -i $0" + onFat, fat},
        {"fat16", "mformat -C -T 20000 -h 2 -s 10 -i $0" + onFat, fat},
        {"fat32", "mformat -C -F -T 70000 -h 2 -s 10 -c 1 -i $0" + onFat, fat},
    };
}

std::string randomName(std::mt19937& random, unsigned abilities, int number) {
    static const std::vector<std::string> odd{"two words", "-dash", ".dot",  "Größe",
                                              "日本語",    "a.b.c", "it's#", "MiXed"};
    const std::string plain = "F" + std::to_string(number);
    if ((abilities & LongNames) != 0 && random() % 8 == 0) {
        return std::string(120 + random() % 100, 'n') + plain;
    }
    // A name at the top does not start with a dot, which a shell's pattern would miss.
    return (abilities & OddNames) != 0 && random() % 2 == 0 ? plain + odd[random() % odd.size()]
                                                            : plain + ".DAT";
}

/// Writes a file of holes and islands of data, which may start or end with a hole, or be all hole.
void writeSparse(const fs::path& path, std::mt19937& random) {
    constexpr off_t block = 16 << 10;
    const Fd file(checked(open(path.c_str(), O_CREAT | O_WRONLY | O_CLOEXEC, 0644), "open"));
    for (auto islands = random() % 4; islands > 0; --islands) {
        lseek(file.get(), static_cast<off_t>(random() % 8) * block, SEEK_SET);
        writeAll(file.get(), asBytes(randomContent(random, 700)));
    }
    checked(ftruncate(file.get(), 7 * block + static_cast<off_t>(random() % 2000)), "ftruncate");
}

void makeTree(const fs::path& top, std::mt19937& random, unsigned abilities) {
    std::vector<fs::path> folders{top};
    std::vector<fs::path> files;
    create_directories(top);
    for (int number = 0; number < 30; ++number) {
        const fs::path folder = folders[random() % folders.size()];
        const fs::path path = folder / randomName(random, abilities, number);
        const auto kind = random() % 10;
        if (kind < 2 && (abilities & Folders) != 0) {
            create_directory(folders.emplace_back(path));
            if ((abilities & EmptyFolders) == 0) {
                writeFile(path / "KEPT", "kept");
            }
        } else if (kind == 2 && (abilities & Symlinks) != 0) {
            create_symlink(fs::path("../elsewhere") / std::to_string(number), path);
        } else if (kind == 3 && !files.empty()) {
            create_hard_link(files[random() % files.size()], path);
        } else if (kind == 4) {
            writeSparse(files.emplace_back(path), random);
        } else {
            writeFile(files.emplace_back(path),
                      kind == 5 ? "" : "text " + randomContent(random, random() % 9000));
        }
    }
}

/// Each name below a folder, with its bytes, its target, or the status of a file that cannot be
/// read.
FileTree contentsOf(const fs::path& top) {
    FileTree tree;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(top)) {
        std::string& content = tree[entry.path().lexically_relative(top)];
        try {
            content = entry.is_symlink()     ? "link to " + read_symlink(entry).native()
                      : entry.is_directory() ? "folder"
                                             : readFile(entry);
        } catch (const std::system_error&) {
            content = statusOf(entry);
        }
    }
    return tree;
}

class PackedTree : public Mount, public testing::WithParamInterface<Tool> {
protected:
    /// Packs a random tree into a file of the source, and returns the tree's contents.
    FileTree pack(const std::string& name) {
        const fs::path top = root / "trees" / name / "top";
        makeTree(top, random, GetParam().abilities);
        const ProcessResult result = runTool(
            {"env", "-C", top, "LC_ALL=C.UTF-8", "sh", "-c", GetParam().command, source / name});
        EXPECT_EQ(result.exitCode, 0) << result.output;
        return contentsOf(top);
    }

    /// Every file of a flipped archive must be right or say that it is not, and none may go missing
    /// unless the archive says so.
    void checkFlipped(const fs::path& top, const FileTree& packed) {
        const FileTree shown = contentsOf(top);
        std::size_t accounted = 0;
        for (const auto& [path, content] : shown) {
            const bool isRight = std::ranges::any_of(packed, [&](const auto& original) {
                // A ZIP's checksum covers a link's target, but not the mode that makes it a link.
                return (original.first == path || (GetParam().abilities & UncheckedNames) != 0) &&
                       (original.second == content || original.second == "link to " + content);
            });
            const bool isFolder = content == "folder";
            const bool saysSo = !isRight && !isFolder && statusOf(top / path) != "ok";
            EXPECT_TRUE(isRight || saysSo || isFolder || path == "DAMAGED-ARCHIVE.txt")
                << top / path;
            accounted += isRight || saysSo ? 1 : 0;
        }
        const auto isLostFolder = [&shown](const auto& entry) {
            return entry.second == "folder" && !shown.contains(entry.first);
        };
        accounted += static_cast<std::size_t>(std::ranges::count_if(packed, isLostFolder));
        EXPECT_TRUE(accounted >= packed.size() || statusOf(top) != "ok") << top;
    }

    std::mt19937 random{seed()};

private:
    static unsigned seed() {
        const char* chosen = std::getenv("RELIC_SEED");
        return chosen != nullptr ? static_cast<unsigned>(std::stoul(chosen)) : 1;
    }
};

TEST_P(PackedTree, ComesOutOfTheMountAsItWentIn) {
    const std::map<std::string, FileTree> trees{{"a.bin", pack("a.bin")}, {"b.bin", pack("b.bin")}};
    const std::string whole = readFile(source / "a.bin");
    const int flips = (GetParam().abilities & Checksums) != 0 ? 12 : 0;
    for (int number = 0; number < flips; ++number) {
        std::string flipped = whole;
        // Half of the flips go near the end, where a directory is likely to be.
        const std::size_t span = number % 2 == 0 ? whole.size() : whole.size() / 16;
        char& byte = flipped[whole.size() - 1 - random() % span];
        byte = static_cast<char>(byte ^ 1 << random() % 8);
        writeFile(source / std::to_string(number), flipped);
    }
    mount();
    for (const auto& [name, packed] : trees) {
        const fs::path top = view / (name + ".d");
        const FileTree shown = contentsOf(top);
        EXPECT_EQ(statusOf(top), "ok");
        EXPECT_EQ(shown.size(), packed.size());
        for (const auto& [path, content] : packed) {
            ASSERT_TRUE(shown.contains(path)) << path;
            EXPECT_TRUE(shown.at(path) == content) << path << ": " << shown.at(path).substr(0, 80);
            EXPECT_TRUE(is_symlink(top / path) || statusOf(top / path) == "ok") << path;
        }
    }
    for (int number = 0; number < flips; ++number) {
        // A flip in the signature leaves a file that is no archive.
        if (const fs::path top = view / (std::to_string(number) + ".d"); exists(top)) {
            checkFlipped(top, trees.at("a.bin"));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(, PackedTree, testing::ValuesIn(tools()),
                         [](const auto& test) { return test.param.name; });

} // namespace
} // namespace relic::test
