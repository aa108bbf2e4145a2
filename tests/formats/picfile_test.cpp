#include "formats/registry.h"
#include "render/pdf_reader.h"
#include "tests/builders/binary.h"
#include "tests/builders/picfile_builder.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

const std::vector<std::string> bitTypes{"bitmap",    "binary",    "rle",
                                        "ccitt-g31", "ccitt-g32", "ccitt-g4"};

/// With runs, and rows like the one above. Each byte is one of `values`, if any are given.
Samples randomSamples(std::mt19937& random, std::size_t channels, const std::string& values = "") {
    Samples samples{1 + random() % (random() % 6 == 0 ? 3000 : 70), channels};
    samples.left = static_cast<int>(random() % 40) - 20;
    samples.top = static_cast<int>(random() % 40) - 20;
    std::string row(samples.width * channels, values.empty() ? '\0' : values.back());
    for (std::size_t y = random() % 12; y < 12; ++y) {
        for (std::size_t changes = random() % 8; changes > 0; --changes) {
            std::string pixel;
            while (pixel.size() < channels) {
                pixel +=
                    values.empty() ? static_cast<char>(random()) : values[random() % values.size()];
            }
            const std::size_t start = random() % samples.width;
            const std::size_t end =
                std::min(start + 1 + random() % (changes % 2 == 0 ? 3 : 400), samples.width);
            for (std::size_t x = start; x < end; ++x) {
                row.replace(x * channels, channels, pixel);
            }
        }
        samples.rows.push_back(row);
    }
    return samples;
}

/// RGBA, with each sample taken from the byte that `order` names, or 255 for a dash.
Bytes expand(const Samples& samples, const std::string& order) {
    Bytes out;
    for (const std::string& row : samples.rows) {
        for (std::size_t at = 0; at < row.size(); at += samples.channels) {
            for (const char byte : order) {
                out.push_back(
                    byte == '-' ? 255 : asBytes(row)[at + static_cast<std::size_t>(byte - '0')]);
            }
        }
    }
    return out;
}

Raster pictureOf(const std::string& file) {
    const Document document = decodeFile(file);
    EXPECT_EQ(document.report.status().describe(), "ok");
    return readPng(rendered(document, Output::Png));
}

std::string statusOf(const std::string& file) {
    return decodeFile(file).report.status().describe();
}

Samples onePixel(std::initializer_list<int> values) {
    return {1, values.size(), {bytes(values)}};
}

std::string receivedFax(const Samples& page, const std::string& type = "ccitt-g31") {
    return fmt::format("TYPE={}\nWINDOW=0 0 {} -1\nFDCS=0,3,0,2,0,0,0,0\n\n", type, page.width) +
           withBitsReversed(encodePixels(type, page));
}

/// Each row has a black run that tells its number.
Samples stairs() {
    Samples page{200, 1};
    for (std::size_t y = 0; y < 40; ++y) {
        page.rows.push_back(std::string(200, '\xFF').replace(5 + 4 * y, 9, 9, '\0'));
    }
    return page;
}

TEST(Picfile, ByteEncodingsRoundTrip) {
    const std::vector<std::pair<std::string, std::string>> layouts{
        {"m", "000-"},    {"r", "000-"},     {"rgb", "012-"},    {"bgr", "210-"},
        {"0grb", "213-"}, {"mz...", "000-"}, {"z...brg", "564-"}};
    std::mt19937 random(1);
    for (std::size_t round = 0; round < 210; ++round) {
        const auto& [names, order] = layouts[round % layouts.size()];
        const std::string type = std::array{"dump", "pico", "runcode"}[round % 3];
        const Samples samples = randomSamples(random, names.size());
        const Raster picture = pictureOf(picfileOf(type, samples, "CHAN=" + names + "\n"));
        EXPECT_EQ(picture.width, samples.width);
        ASSERT_EQ(picture.pixels, expand(samples, order)) << type << ' ' << names << ' ' << round;
    }
}

TEST(Picfile, BitEncodingsRoundTripInEitherBitOrder) {
    std::mt19937 random(2);
    for (std::size_t round = 0; round < 600; ++round) {
        const std::string& type = bitTypes[round % bitTypes.size()];
        Samples samples = randomSamples(random, 1, bytes({0, 255}));
        samples.left = type == "rle" ? std::abs(samples.left) : samples.left;
        const std::string file = picfileOf(type, samples);
        ASSERT_EQ(pictureOf(file).pixels, expand(samples, "000-")) << type << ' ' << round;
        if (type.starts_with("ccitt")) {
            ASSERT_EQ(pictureOf(receivedFax(samples, type)).pixels, expand(samples, "000-"))
                << round;
        }
    }
    for (const std::string type : {"ccitt-g31", "ccitt-g32", "ccitt-g4"}) {
        const std::string file = picfileOf(type, stairs());
        const std::size_t data = file.find("\n\n") + 2;
        EXPECT_EQ(pictureOf(file.substr(0, data) + withBitsReversed(file.substr(data))).pixels,
                  expand(stairs(), "000-"));
    }
}

TEST(Picfile, ChannelsHaveTheirDefaults) {
    const std::string start = "TYPE=dump\nWINDOW=5 5 4 4\n";
    EXPECT_THAT(pictureOf(start + "\n\x07").pixels, ElementsAre(7, 7, 7, 255));
    EXPECT_THAT(pictureOf(start + "CHAN=gbr\n\n\x01\x02\x03").pixels, ElementsAre(3, 1, 2, 255));
    EXPECT_THAT(pictureOf(start + "NCHAN=3\nNCHAN=1\n\n\x01\x02\x03").pixels,
                ElementsAre(1, 2, 3, 255));
    EXPECT_THAT(pictureOf(picfileOf("dump", onePixel({9, 3, 1, 2, 3, 4}))).pixels,
                ElementsAre(9, 9, 9, 3));
    EXPECT_THAT(statusOf(picfileOf("dump", onePixel({1, 2, 3}), "CHAN=yuv\n")),
                AllOf(StartsWith("warning"), HasSubstr("'y' is shown, as grey")));
    EXPECT_THAT(statusOf(picfileOf("dump", onePixel({1, 2}), "CHAN=m.\n")), StartsWith("warning"));
    EXPECT_THAT(statusOf(start + "NCHAN=0\n\n"), HasSubstr("number of channels"));
}

TEST(Picfile, AlphaIsDividedOutUnlessThePixelsProveItStraight) {
    Samples samples{2, 4, {bytes({50, 25, 0, 100, 0, 0, 0, 0})}};
    EXPECT_THAT(pictureOf(picfileOf("pico", samples)).pixels,
                ElementsAre(128, 64, 0, 100, 0, 0, 0, 0));
    samples.rows[0][4] = 1;
    EXPECT_EQ(pictureOf(picfileOf("pico", samples)).pixels, expand(samples, "0123"));
}

TEST(Picfile, ColourMapsApplyToGreyAndToEachPrimary) {
    std::string map;
    for (int index = 0; index < 256; ++index) {
        map += bytes({index + 1, index + 2, 255 - index});
    }
    EXPECT_THAT(pictureOf(picfileOf("dump", onePixel({10}), "", map)).pixels,
                ElementsAre(11, 12, 245, 255));
    EXPECT_THAT(pictureOf(picfileOf("dump", onePixel({10, 9}), "", map)).pixels,
                ElementsAre(11, 12, 245, 9));
    EXPECT_THAT(pictureOf(picfileOf("runcode", onePixel({10, 20, 30}), "CHAN=bgr\n", map)).pixels,
                ElementsAre(31, 22, 245, 255));
}

TEST(Picfile, VideoIsRec601) {
    const Raster picture = pictureOf("TYPE=ccir601\nWINDOW=0 0 4 1\nNCHAN=3\n\n" +
                                     bytes({128, 16, 128, 235, 90, 81, 240, 81}));
    EXPECT_EQ(colorAt(picture, 0, 0), black);
    EXPECT_EQ(colorAt(picture, 1, 0), white);
    EXPECT_EQ(colorAt(picture, 3, 0), Color::rgb(0xFE0000));
}

TEST(Picfile, PngHasTheNarrowestType) {
    const auto depthAndType = [](const Samples& samples) {
        return rendered(decodeFile(picfileOf("dump", samples)), Output::Png).substr(24, 2);
    };
    EXPECT_EQ(depthAndType({2, 4, {bytes({0, 0, 0, 255, 255, 255, 255, 255})}}), bytes({1, 0}));
    EXPECT_EQ(depthAndType(onePixel({7, 7, 7})), bytes({8, 0}));
    EXPECT_EQ(depthAndType(onePixel({7, 7, 8, 255})), bytes({8, 3}));
    EXPECT_EQ(depthAndType(onePixel({7, 7, 7, 9})), bytes({8, 4}));
    EXPECT_EQ(depthAndType(onePixel({7, 7, 8, 9})), bytes({8, 6}));
    const Samples photo = photograph(400);
    EXPECT_EQ(depthAndType(photo), bytes({8, 2}));
    EXPECT_EQ(pictureOf(picfileOf("dump", photo)).pixels, expand(photo, "012-"));
}

TEST(Picfile, ResolutionSetsThePageAndNotThePixels) {
    const Document document = decodeFile(picfileOf("bitmap", stairs(), "RES=100 40.5\n"));
    const Raster picture = readPng(rendered(document, Output::Png, {.dpi = 600}));
    EXPECT_EQ(picture.height, 40);
    EXPECT_NEAR(picture.yPixelsPerInch, 40.5, 0.02);
    const Point size = readPdf(render(document, Output::Pdf).bytes)->size(0);
    EXPECT_NEAR(size.x, 144, 0.01);
    EXPECT_NEAR(size.y, 72 * 40 / 40.5, 0.01);
    EXPECT_NEAR(pictureOf(receivedFax(stairs())).yPixelsPerInch, 98, 0.02);
    EXPECT_THAT(statusOf(picfileOf("bitmap", stairs(), "RES=0 0\n")), HasSubstr("RES is no"));
}

TEST(Picfile, PdfHoldsTheSamePixelsAtTheirOwnDepth) {
    std::mt19937 random(3);
    const TempDir folder;
    for (const auto& [file, kind] : std::map<std::string, std::string>{
             {picfileOf("ccitt-g4", stairs()), "gray     1   1"},
             {picfileOf("dump", randomSamples(random, 1)), "gray     1   8"},
             {picfileOf("dump", onePixel({1, 2, 3})), "index    1   8"},
             {picfileOf("dump", photograph(33)), "rgb      3   8"},
             {picfileOf("dump", randomSamples(random, 4)), "smask"}}) {
        writeFile(folder / "a.pdf", rendered(decodeFile(file), Output::Pdf));
        EXPECT_EQ(runTool({"qpdf", "--check", folder / "a.pdf"}).exitCode, 0);
        std::string list = runTool({"pdfimages", "-list", folder / "a.pdf"}).output;
        std::string wanted = kind;
        std::erase(list, ' ');
        std::erase(wanted, ' ');
        EXPECT_THAT(list, HasSubstr(wanted));
        EXPECT_EQ(pdfImage(folder / "a.pdf").pixels, pictureOf(file).pixels) << kind;
    }
}

TEST(Picfile, AttributesBecomeMetadataAndPngText) {
    const std::string file =
        picfileOf("dump", onePixel({1}), "COMMAND=a=b\nCOMMAND=caf\xE9\n odd=\x1B\n");
    const Document document = decodeFile(file);
    EXPECT_EQ(document.metadata.at(3).value, "a=b");
    EXPECT_EQ(document.metadata.at(4).value, "café");
    EXPECT_THAT(rendered(document, Output::Png),
                AllOf(HasSubstr("tEXtCOMMAND" + bytes({0}) + "a=b"),
                      HasSubstr("iTXtCOMMAND" + std::string(5, '\0') + "café"),
                      HasSubstr(" odd=␛")));
    EXPECT_EQ(pictureOf(file).width, 1);
}

TEST(Picfile, NoiseCostsOneRowAndRaisesAWarning) {
    std::string file = receivedFax(stairs());
    file.replace(file.size() / 2 + 1, 1, 1, '\x55');
    const Document document = decodeFile(file);
    EXPECT_THAT(document.report.status().describe(),
                StartsWith("warning: noise has spoiled 1 of 40 rows"));
    const Raster picture = readPng(rendered(document, Output::Png));
    const Raster clean = pictureOf(receivedFax(stairs()));
    int wrongRows = 0;
    for (std::uint32_t y = 0; y < clean.height; ++y) {
        wrongRows += std::ranges::equal(picture.row(y), clean.row(y)) ? 0 : 1;
    }
    EXPECT_EQ(wrongRows, 1);
}

TEST(Picfile, ACutOffPictureShowsItsRowsUnderANotice) {
    for (const std::string type :
         {"dump", "pico", "runcode", "bitmap", "ccitt-g31", "ccitt-g32", "ccitt-g4"}) {
        const std::string whole = picfileOf(type, stairs());
        const std::size_t size = whole.size() * 2 / 3;
        const Document document = decodeFile(whole.substr(0, size));
        ASSERT_TRUE(document.report.damage()) << type;
        EXPECT_EQ(document.report.damage()->offset, size) << type;
        const std::uint32_t rows = std::get<Raster>(document.content).height;
        EXPECT_THAT(rows, AllOf(testing::Gt(15), testing::Lt(30))) << type;
        const Raster picture = readPng(rendered(document, Output::Png));
        EXPECT_TRUE(isNear(colorAt(picture, 5, 5), Color::rgb(0xFDECEA)));
        EXPECT_EQ(colorAt(picture, 5, picture.height - rows), black);
        EXPECT_EQ(colorAt(picture, 4, picture.height - rows), white);
        EXPECT_THAT(pdfText(rendered(document, Output::Pdf)), HasSubstr("damaged: cut off"));
    }
}

TEST(Picfile, PromisesBeyondTheLimitOrTheDataAllocateNothing) {
    for (const std::string type : {"dump", "pico", "runcode", "ccir601", "bitmap", "ccitt-g4"}) {
        const std::string start = "TYPE=" + type + "\nNCHAN=4\nWINDOW=0 0 ";
        EXPECT_THAT(statusOf(start + "99999999999 2\n\nxx"), HasSubstr("over the limit"));
        EXPECT_THAT(statusOf(start + "20000 20000\n\nxx"), HasSubstr("over the limit"));
        const Document document = decodeFile(start + "16000 16000\n\nxx");
        EXPECT_TRUE(document.report.damage());
        EXPECT_LT(std::get<Raster>(document.content).pixels.capacity(), 100'000) << type;
    }
    EXPECT_THAT(statusOf("TYPE=runcode\nWINDOW=0 0 2 2\n\n\x02xyz"),
                HasSubstr("passes the end of row 1"));
}

TEST(Picfile, PaddingIsIgnoredAndOtherSurplusIsNot) {
    for (const std::string& type : bitTypes) {
        EXPECT_EQ(pictureOf(picfileOf(type, stairs()) + std::string(77, '\x1A')).height, 40)
            << type;
    }
    EXPECT_EQ(pictureOf(receivedFax(stairs()) + std::string(77, '\x1A')).height, 40);
    EXPECT_THAT(statusOf(picfileOf("dump", onePixel({1})) + "more"), HasSubstr("4 bytes after"));
    EXPECT_THAT(statusOf("TYPE=dump\r\nWINDOW=0 0 1 1\r\n\r\nx"), HasSubstr("text mode"));
}

TEST(Picfile, LookAlikesAreNotTaken) {
    std::string array = "static unsigned short bits[] = {\n";
    for (int line = 0; line < 48; ++line) {
        array += "0x0000,0x03FC,0x0000,\n";
    }
    const std::string lines = array.substr(array.find('\n') + 1);
    const std::string table = fmt::format("{:>11} {:>11} {:>11} {:>11} {:>11} \n", 1, 2, 3, 4, 5);
    for (const std::string& file :
         {std::string("TYPE=dump\necho $TYPE\n\nWINDOW=0 0 1 1\n"),
          std::string("TYPE=Ethernet\nWINDOW=0 0 1 1\n\n"), array + "};\n", lines + "};\n",
          lines + lines, lines.substr(22), table + table, std::string(4096, 'x')}) {
        EXPECT_EQ(identify(asBytes(file)), nullptr) << file;
    }
    const Raster face = pictureOf(lines);
    EXPECT_EQ(inkBounds(face), (Rect{22, 0, 30, 48}));
}

TEST(Picfile, PicturesWithoutAHeaderAreReadOnRequest) {
    const Installation product;
    writeFile(product.source / "raw", "abcdefghi");
    for (const char* format : {"picfile-raw", "picfile"}) {
        const Raster picture =
            readPng(product.convert(product.source / "raw", "png", {"--from", format}));
        EXPECT_EQ(colorAt(picture, 1, 2).red, 'h');
    }
    writeFile(product.source / "odd", "abcdefgh");
    const ProcessResult result =
        product.relic({"convert", "--from=picfile-raw", product.source, "-d", product.view});
    EXPECT_THAT(result.output, HasSubstr("8 bytes is no square"));
    EXPECT_THAT(namesIn(product.view), ElementsAre("raw.pdf", "raw.png"));
}

TEST(Plan9Image, RoundTripsPlainAndCompressed) {
    std::mt19937 random(4);
    for (int round = 0; round < 120; ++round) {
        const bool compressed = round % 2 == 0;
        Samples color = randomSamples(random, 4);
        ASSERT_EQ(pictureOf(plan9Image("x8r8g8b8", 32, color, compressed)).pixels,
                  expand(color, "210-"));

        const int exponent = round % 3;
        const int depth = 1 << exponent;
        const int highest = (1 << depth) - 1;
        Samples grey = randomSamples(random, 1, bytes({0, 1, highest / 2, highest}));
        const bool isOld = round % 5 == 0;
        const std::string file = plan9Image(
            isOld ? std::to_string(exponent) : fmt::format("k{}", depth), depth, grey, compressed);
        for (std::string& row : grey.rows) {
            for (char& value : row) {
                value = static_cast<char>((isOld ? highest - value : value) * 255 / highest);
            }
        }
        ASSERT_EQ(pictureOf(file).pixels, expand(grey, "000-")) << round;
    }
}

TEST(Plan9Image, MapsAndNarrowChannels) {
    const auto pixel = [](const char* format, std::initializer_list<int> values,
                          bool compressed = false) {
        return colorAt(pictureOf(plan9Image(format, 8, onePixel(values), compressed)), 0, 0);
    };
    EXPECT_EQ(pixel("r5g6b5", {0x1F, 0xF8}), Color::rgb(0xFF00FF));
    EXPECT_EQ(pixel("m8", {0xF0}), Color::rgb(0xFF0000));
    EXPECT_EQ(pixel("3", {0xFF - 0xF0}, true), Color::rgb(0xFF0000));
    EXPECT_EQ(pixel("3", {0xFF - 0xE0}), Color::rgb(0xFF0000));
    EXPECT_EQ(pixel("3", {0xFF - 85}), Color::rgb(0x808080));
}

TEST(Pictures, RandomDamageEndsInAPicture) {
    std::mt19937 random(5);
    std::vector<std::string> files{plan9Image("k8", 8, stairs(), true), receivedFax(stairs()),
                                   picfileOf("runcode", stairs())};
    for (const std::string& type : bitTypes) {
        files.push_back(picfileOf(type, stairs()));
    }
    for (std::size_t round = 0; round < 900; ++round) {
        std::string file = files[round % files.size()];
        const Format& format = *identify(asBytes(file));
        for (int change = 0; change < 3; ++change) {
            file[random() % file.size()] = static_cast<char>(random());
        }
        const Document document = decode(format, asBytes(file));
        const auto& raster = std::get<Raster>(document.content);
        ASSERT_EQ(raster.pixels.size(), raster.rowBytes() * raster.height);
        ASSERT_TRUE(raster.height > 0 || document.report.damage()) << round;
    }
}

} // namespace
} // namespace relic::test
