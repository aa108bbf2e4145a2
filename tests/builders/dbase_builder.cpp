#include "tests/builders/dbase_builder.h"

#include "tests/builders/binary.h"

#include <algorithm>

namespace relic::test {

DbaseBuilder::DbaseBuilder(Version version, std::vector<DbaseField> fields, int codePage)
    : version_(version), fields_(std::move(fields)), codePage_(codePage),
      memos_(std::max<std::size_t>(blockSize(), 512), '\0') {}

DbaseBuilder& DbaseBuilder::add(const std::vector<std::string>& values, bool isDeleted) {
    records_ += isDeleted ? '*' : ' ';
    for (std::size_t index = 0; index < fields_.size(); ++index) {
        const DbaseField& field = fields_[index];
        const std::string& value = values.at(index);
        if (field.type == 'M') {
            records_ += addMemo(value, field.length);
            continue;
        }
        const std::size_t length = std::min(value.size(), field.length);
        const std::size_t before =
            field.type == 'N' || field.type == 'F' ? field.length - length : 0;
        records_.append(before, ' ').append(value, 0, length);
        records_.append(field.length - length - before, ' ');
    }
    ++count_;
    return *this;
}

std::string DbaseBuilder::table() const {
    std::string descriptors;
    std::size_t recordLength = 1;
    for (const DbaseField& field : fields_) {
        descriptors += descriptorOf(field, recordLength);
        recordLength += field.length;
    }
    descriptors += '\r';
    if (version_ == Dbase2) {
        const std::string start =
            bytes({version_}) + little(2, count_) + bytes({5, 4, 95}) + little(2, recordLength);
        return padded(start + descriptors, 521) + records_ + '\x1A';
    }
    descriptors.append(version_ == VisualFoxPro ? 263 : 0, '\0');
    const std::size_t startLength = version_ == Dbase7Memo ? 68 : 32;
    const std::string start = bytes({version_, 95, 5, 4}) + little(4, count_) +
                              little(2, startLength + descriptors.size()) + little(2, recordLength);
    return padded(padded(start, 29) + bytes({codePage_}), startLength) + descriptors + records_ +
           '\x1A';
}

std::string DbaseBuilder::memoFile() const {
    const std::size_t nextBlock = (memos_.size() + blockSize() - 1) / blockSize();
    std::string header = little(4, nextBlock);
    if (isFoxPro()) {
        header = big(4, nextBlock) + big(4, blockSize());
    } else if (version_ != Dbase3Memo) {
        header = padded(header, 20) + little(2, blockSize());
    }
    return header + memos_.substr(header.size());
}

std::size_t DbaseBuilder::blockSize() const {
    if (isFoxPro()) {
        return 64;
    }
    return version_ == Dbase3Memo ? 512 : 1024;
}

/// Returns what the memo's field holds.
std::string DbaseBuilder::addMemo(const std::string& text, std::size_t fieldLength) {
    std::size_t block = 0;
    if (!text.empty()) {
        block = (memos_.size() + blockSize() - 1) / blockSize();
        memos_.resize(block * blockSize());
        if (isFoxPro()) {
            memos_ += big(4, 1) + big(4, text.size()) + text;
        } else if (version_ == Dbase3Memo) {
            memos_ += text + "\x1A\x1A";
        } else {
            memos_ += bytes({0xFF, 0xFF, 8, 0}) + little(4, text.size() + 8) + text;
        }
    }
    if (fieldLength == 4) {
        return little(4, block);
    }
    const std::string digits = block == 0 ? "" : std::to_string(block);
    return std::string(fieldLength - digits.size(), ' ') + digits;
}

std::string DbaseBuilder::descriptorOf(const DbaseField& field, std::size_t offset) const {
    const std::string length = little(1, field.length);
    const std::string decimals =
        field.length > 255 ? little(1, field.length >> 8) : little(1, field.decimals);
    if (version_ == Dbase2) {
        return padded(field.name, 11) + field.type + length + little(2, offset) + decimals;
    }
    if (version_ == Dbase7Memo) {
        return padded(padded(field.name, 32) + field.type + length + decimals, 48);
    }
    return padded(padded(field.name, 11) + field.type + little(4, offset) + length + decimals +
                      little(1, field.flags),
                  32);
}

} // namespace relic::test
