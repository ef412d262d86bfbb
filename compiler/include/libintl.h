// There are no translations in the "C" locale.
#pragma once

inline char* gettext(const char* text) { return (char*)text; }
inline char* dgettext(const char*, const char* text) { return (char*)text; }
inline char* ngettext(const char* one, const char* several, unsigned long count) { return (char*)(count == 1 ? one : several); }
inline char* textdomain(const char* name) { return (char*)(name ?: "messages"); }
inline char* bindtextdomain(const char*, const char* folder) { return (char*)folder; }
