// A mount of release 0.1.0 may still be running when the daemon is upgraded. These tests talk to
// the daemon as that mount does, with a client of protocol 1 that shares no code with the product.
#include "tests/compatibility/crc64.h"
#include "tests/compatibility/script.h"

#include <sys/socket.h>
#include <sys/un.h>

#include <cstring>
#include <sstream>

namespace relic::test::compatibility {
namespace {

using testing::IsSupersetOf;

struct Answer {
    Json json;
    /// These are the bytes of the descriptor that came with the reply, if one did.
    std::optional<std::string> file;
};

class RawClient {
public:
    explicit RawClient(const fs::path& path)
        : socket_(checked(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), "socket")) {
        const timeval timeout{.tv_sec = 30};
        setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
        sockaddr_un address{AF_UNIX};
        path.native().copy(address.sun_path, sizeof address.sun_path - 1);
        checked(connect(socket_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address),
                "connect");
    }

    /// Sends one message, with a descriptor of `source` unless that is empty.
    void send(std::string text, const fs::path& source = {}, int access = O_RDONLY) const {
        iovec data{text.data(), text.size()};
        msghdr header{.msg_iov = &data, .msg_iovlen = 1};
        Control control;
        Fd file;
        if (!source.empty()) {
            file = Fd(checked(open(source.c_str(), access | O_CLOEXEC), "open"));
            header.msg_control = &control;
            header.msg_controllen = sizeof control;
            cmsghdr* part = CMSG_FIRSTHDR(&header);
            part->cmsg_len = CMSG_LEN(sizeof(int));
            part->cmsg_level = SOL_SOCKET;
            part->cmsg_type = SCM_RIGHTS;
            const int number = file.get();
            std::memcpy(CMSG_DATA(part), &number, sizeof number);
        }
        checked(sendmsg(socket_.get(), &header, MSG_NOSIGNAL), "sendmsg");
    }

    /// Receives one reply. Release 0.1.0 drops the connection if one is longer than 64 KiB.
    Answer receive() const {
        std::string text(65536, '\0');
        iovec data{text.data(), text.size()};
        Control control;
        msghdr header{.msg_iov = &data,
                      .msg_iovlen = 1,
                      .msg_control = &control,
                      .msg_controllen = sizeof control};
        text.resize(static_cast<std::size_t>(
            checked(recvmsg(socket_.get(), &header, MSG_CMSG_CLOEXEC), "recvmsg")));
        EXPECT_EQ(header.msg_flags & (MSG_TRUNC | MSG_CTRUNC), 0);
        Answer answer{Json::parse(text), std::nullopt};
        EXPECT_EQ(answer.json.at("v"), 1);
        if (const cmsghdr* part = CMSG_FIRSTHDR(&header)) {
            int number = -1;
            std::memcpy(&number, CMSG_DATA(part), sizeof number);
            const Fd file(number);
            answer.file = std::string(asText(readAll(file.get(), SIZE_MAX)));
        }
        return answer;
    }

    Answer ask(const std::string& text, const fs::path& source = {}) const {
        send(text, source);
        return receive();
    }

private:
    struct alignas(cmsghdr) Control {
        std::array<char, CMSG_SPACE(sizeof(int))> bytes{};
    };

    Fd socket_;
};

/// Reads a bundle as 0.1.0 does: the members' bytes, an index, and the index's offset in the last
/// eight bytes. Each member becomes one line of its fields.
Words readBundle(const std::string& bundle) {
    std::size_t at = bundle.size() - 8;
    const auto number = [&](std::size_t size) {
        std::uint64_t value = 0;
        for (std::size_t byte = 0; byte < size; ++byte) {
            value |= std::uint64_t{static_cast<unsigned char>(bundle.at(at++))} << 8 * byte;
        }
        return value;
    };
    const auto text = [&] {
        std::string value = bundle.substr(at, bundle.find('\0', at) - at);
        at += value.size() + 1;
        return value;
    };
    const std::uint64_t indexStart = number(8);
    Words paths;
    Words lines;
    for (at = indexStart; at < bundle.size() - 8;) {
        const std::uint64_t parent = number(8);
        const std::string kind = std::array{"file", "folder", "symlink"}.at(number(1));
        const bool isLocalTime = number(1) != 0;
        const std::uint64_t offset = number(8);
        const std::uint64_t size = number(8);
        const std::uint64_t modified = number(8);
        const std::string name = text();
        const std::string format = text();
        const std::string target = text();
        const std::string status = text();
        paths.push_back(paths.empty() ? name : paths.at(parent) + "/" + name);
        std::ostringstream line;
        line << kind << " " << paths.back() << " [" << status << "]";
        if (kind == "symlink") {
            line << " -> " << target;
        } else if (kind == "file" && !status.starts_with("damaged")) {
            line << " " << (isLocalTime ? "local " : "UTC ") << modified << " (" << format << ") "
                 << bundle.substr(0, indexStart).substr(offset, size);
        }
        lines.push_back(line.str());
    }
    EXPECT_EQ(at, bundle.size() - 8);
    return lines;
}

class CompatibleProtocol : public testing::Test, protected Installation {
protected:
    CompatibleProtocol() { writeInputs(source); }

    /// Sends a `render` or `measure` request for a file in the source folder.
    Answer request(const std::string& op, const std::string& file, const std::string& output,
                   const std::string& options = "{}") const {
        return client.ask(R"({"v":1,"id":7,"op":")" + op + R"(","output":")" + output +
                              R"(","options":)" + options + R"(,"priority":"open"})",
                          source / file);
    }

    /// Returns the bytes of a reply, and checks that its size and checksum describe them.
    static std::string contentOf(const Answer& answer) {
        EXPECT_FALSE(answer.json.contains("error")) << answer.json;
        EXPECT_THAT(keysOf(answer.json), IsSupersetOf({"id: integer", "size: integer",
                                                       "checksum: integer", "status: string"}));
        EXPECT_EQ(answer.json.at("size"), answer.file.value().size());
        EXPECT_EQ(answer.json.at("checksum").get<std::uint64_t>(), crc64(answer.file.value()));
        return answer.file.value();
    }

    Json started = daemonStatus(*this);
    RawClient client{settings.socket};
};

TEST_F(CompatibleProtocol, RenderGivesADescriptorWithItsSizeChecksumAndStatus) {
    for (const auto& [file, output] :
         std::vector<std::array<std::string, 2>>{{"SALES.PIC", "csv"},
                                                 {"SALES.PIC", "pdf"},
                                                 {"picture", "png"},
                                                 {"SALES.PIC", "svg"},
                                                 {"BUDGET.CA", "xlsx"}}) {
        const Answer answer = request("render", file, output);
        EXPECT_EQ(answer.json.at("id"), 7);
        EXPECT_EQ(answer.json.at("status"), "ok");
        EXPECT_TRUE(contentOf(answer) == convert(source / file, output)) << output;
    }
    // The second round is answered from the cache.
    for (int round = 0; round < 2; ++round) {
        EXPECT_EQ(request("render", "CUT.PIC", "pdf").json.at("status"), cutGraphStatus);
        EXPECT_EQ(request("render", "long-picture", "png").json.at("status"), longPictureStatus);
    }
}

TEST_F(CompatibleProtocol, MeasureAgreesWithRender) {
    const Json cold = request("measure", "CUT.PIC", "pdf").json;
    const Json warm = request("measure", "CUT.PIC", "pdf").json;
    const std::string pdf = contentOf(request("render", "CUT.PIC", "pdf"));
    for (const Json& json : {cold, warm}) {
        EXPECT_EQ(json.at("size"), pdf.size());
        EXPECT_EQ(json.at("checksum").get<std::uint64_t>(), crc64(pdf));
        EXPECT_EQ(json.at("status"), cutGraphStatus);
    }
}

TEST_F(CompatibleProtocol, OptionsAreNamesWithStrings) {
    for (const OptionCase& option : optionCases()) {
        const std::string value = option.value.empty() ? "true" : option.value;
        const Answer answer = request("render", option.file, option.output,
                                      "{\"" + option.name + "\":\"" + value + "\"}");
        EXPECT_TRUE(contentOf(answer) ==
                    convert(source / option.file, option.output, option.flags()))
            << option.assignment();
    }
}

TEST_F(CompatibleProtocol, RequestsOfEveryPriorityMayBeInFlightAtOnce) {
    client.send(R"({"v":1,"id":1,"op":"render","output":"csv","priority":"background"})",
                source / "SALES.PIC");
    client.send(R"({"v":1,"id":2,"op":"measure","output":"csv","priority":"stat"})",
                source / "COSTS.PIC");
    client.send(R"({"v":1,"id":3,"op":"render","output":"csv","priority":"open"})",
                source / "BUDGET.CA");
    std::map<int, std::size_t> sizes;
    for (int count = 0; count < 3; ++count) {
        const Json json = client.receive().json;
        sizes[json.at("id").get<int>()] = json.at("size").get<std::size_t>();
    }
    EXPECT_EQ(sizes[1], convert(source / "SALES.PIC", "csv").size());
    EXPECT_EQ(sizes[2], convert(source / "COSTS.PIC", "csv").size());
    EXPECT_EQ(sizes[3], convert(source / "BUDGET.CA", "csv").size());
}

TEST_F(CompatibleProtocol, StatusAndClearReplyWithTheDaemonsState) {
    const std::string csv = contentOf(request("render", "SALES.PIC", "csv"));
    const Json before = client.ask(R"({"v":1,"id":8,"op":"status"})").json;
    EXPECT_EQ(before.at("id"), 8);
    EXPECT_THAT(keysOf(before.at("daemon")), IsSupersetOf(statusKeys));
    EXPECT_EQ(before.at("daemon").at("pid"), started.at("pid"));
    EXPECT_EQ(before.at("daemon").at("cache_bytes"), csv.size());

    const Json after = client.ask(R"({"v":1,"id":9,"op":"clear"})").json;
    EXPECT_EQ(after.at("id"), 9);
    EXPECT_THAT(keysOf(after.at("daemon")), IsSupersetOf(statusKeys));
    EXPECT_EQ(after.at("daemon").at("cache_bytes"), 0);
}

TEST_F(CompatibleProtocol, ALastingErrorIsNotPassingAndKeepsTheConnection) {
    const auto expectError = [](const Answer& answer, int id) {
        EXPECT_THAT(keysOf(answer.json), IsSupersetOf({"error: string", "passing: boolean"}));
        EXPECT_EQ(answer.json.at("passing"), false) << answer.json;
        EXPECT_EQ(answer.json.at("id"), id) << answer.json;
        EXPECT_FALSE(answer.file);
    };
    expectError(request("render", "README", "pdf"), 7);
    expectError(request("render", "picture", "csv"), 7);
    expectError(client.ask(R"({"v":1,"id":7,"op":"render","output":"pdf","priority":"open"})"), 7);
    expectError(request("render", "picture", "no-such-output"), 0);
    expectError(request("render", "picture", "png", R"({"no-such-option":"1"})"), 0);
    expectError(client.ask(R"({"v":1,"id":7,"op":"no-such-op"})"), 0);
    expectError(client.ask(R"({"v":999,"id":7,"op":"status"})"), 0);
    expectError(client.ask("not JSON"), 0);
    EXPECT_EQ(request("render", "picture", "png").json.at("status"), "ok");
}

TEST_F(CompatibleProtocol, AFailureToReadTheSourceIsPassing) {
    // A descriptor that is open only for writing stands in for a disk that fails to read.
    client.send(R"({"v":1,"id":7,"op":"render","output":"pdf","priority":"open"})",
                source / "picture", O_WRONLY);
    const Json json = client.receive().json;
    EXPECT_EQ(json.at("id"), 7);
    EXPECT_THAT(keysOf(json), testing::Contains("error: string"));
    EXPECT_EQ(json.at("passing"), true) << json;
}

TEST_F(CompatibleProtocol, TheOutputFormatGivesTheIdWithinACompressedFileAsTheStatus) {
    for (const auto& [content, id] :
         std::map<std::string, std::string>{{examples().at("SALES.PIC"), "lotus-pic"},
                                            {examples().at("BUDGET.CA"), "lucid"},
                                            {tarOf({{"A", "text"}}), "tar"},
                                            {"plain text", ""}}) {
        writeFile(source / "packed", gzipOf(content));
        // The second reply comes from the cache.
        for (const char* op : {"measure", "measure", "render"}) {
            const Json json = request(op, "packed", "format").json;
            EXPECT_THAT(keysOf(json), IsSupersetOf({"size: integer", "checksum: integer"}));
            EXPECT_EQ(json.at("status"), id) << op;
        }
    }
}

TEST_F(CompatibleProtocol, TheOutputDGivesABundle) {
    const std::string picture = readFile(source / "picture");
    writeFile(source / "tar.gz", gzipOf(tarOf({{"dir/P", picture}, {"link", "dir/P", '2'}})));
    const Answer tar = request("render", "tar.gz", "d");
    EXPECT_EQ(tar.json.at("status"), "ok");
    EXPECT_THAT(readBundle(contentOf(tar)),
                testing::ElementsAre("folder  [ok]", "folder /dir [ok]",
                                     "file /dir/P [ok] UTC 600000000 (picfile) " + picture,
                                     "symlink /link [ok] -> dir/P"));

    writeFile(source / "zip", zipOf({{"\x8F", "one"}, {"\x8F", "two", 1}, {"KEY", "text", 0, 1}}));
    const Answer zip = request("render", "zip", "d", R"({"codepage":"cp866"})");
    EXPECT_THAT(readBundle(contentOf(zip)),
                testing::ElementsAre(
                    "folder  [ok]", "file /П [ok] local 673360220 () one",
                    "file /П~2 [warning: its name in the archive is 'П'] local 673360220 () two",
                    "file /KEY [damaged: it is encrypted]"));

    writeFile(source / "cut", zipOf({{"A", "one"}}).substr(0, 34));
    const Answer cut = request("render", "cut", "d");
    EXPECT_EQ(cut.json.at("status"), "damaged: cut off before its directory (offset 34)");
    EXPECT_THAT(readBundle(contentOf(cut)),
                testing::ElementsAre("folder  [damaged: cut off before its directory (offset 34)]",
                                     "file /A [ok] local 673360220 () one",
                                     testing::StartsWith("file /DAMAGED-ARCHIVE.txt [ok]")));
}

} // namespace
} // namespace relic::test::compatibility
