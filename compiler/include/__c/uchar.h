typedef __typeof__(u'\0') char16_t;
typedef __typeof__(U'\0') char32_t;
