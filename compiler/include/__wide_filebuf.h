// A file of wide characters: a filebuf, and the codecvt facet of the buffer's locale. __filebuf.h has the form for
// char.
#pragma once
#include <__conversions.h>
#include <__filebuf.h>

namespace std {
template <class C, class Traits>
class [[sitar::effect("file")]] basic_filebuf
    : public __ConvertingBuffer<C, Traits, codecvt<C, char, typename Traits::state_type>> {
  typedef codecvt<C, char, typename Traits::state_type> Facet;
  typedef __ConvertingBuffer<C, Traits, Facet> Base;
  typedef typename Traits::pos_type Position;

 public:
  basic_filebuf() : Base(&file, nullptr) { this->pubimbue(locale()); }
  basic_filebuf(basic_filebuf&& other) : basic_filebuf() { swap(other); }
  basic_filebuf& operator=(basic_filebuf&& other) {
    close();
    swap(other);
    return *this;
  }
  void swap(basic_filebuf& other) {
    this->giveBackReadAhead();
    other.giveBackReadAhead();
    Base::swap(other);
    file.swap(other.file);
    std::swap(this->facet, other.facet);
    std::swap(this->shift, other.shift);
  }

  bool is_open() const { return file.is_open(); }
  basic_filebuf* open(const char* path, ios_base::openmode mode) { return file.open(path, mode) ? this : nullptr; }
  template <class String> auto open(const String& path, ios_base::openmode mode) -> decltype(path.c_str(), this) {
    return open(path.c_str(), mode);
  }
  basic_filebuf* close() {
    this->setg(nullptr, nullptr, nullptr);
    this->shift = {};
    return file.close() ? this : nullptr;
  }

 protected:
  void imbue(const locale& next) override { this->facet = &use_facet<Facet>(next); }
  Position seekoff(typename Traits::off_type offset, ios_base::seekdir from,
                   ios_base::openmode = Base::__both) override {
    int width = this->facet->encoding();
    if ((offset != 0 && width <= 0) || !this->giveBackReadAhead()) return -1;
    return streamoff(file.pubseekoff(offset * width, from));
  }
  Position seekpos(Position position, ios_base::openmode = Base::__both) override {
    this->setg(nullptr, nullptr, nullptr);
    return streamoff(file.pubseekpos(streamoff(position)));
  }

 private:
  filebuf file;
};
}  // namespace std
