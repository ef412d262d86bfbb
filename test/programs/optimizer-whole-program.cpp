// Globals that change in unusual ways, constant arguments, tail calls, cold paths, casts of functions, and short texts.
#include <algorithm>
#include <alloca.h>
#include <array>
#include <csetjmp>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <string>
#include <vector>
#define NI __attribute__((noinline))
#define HOT for (int i = 0; i < rounds; i++)
int rounds = 3;
#define T(name) static void name(); static void (*reg_##name)() = (tests[count++] = name, names[count - 1] = #name, name); static void name()
void (*tests[99])(); const char* names[99]; int count;
// globals changed in unusual ways
int g1 = 5, g2 = 6, g3 = 7, g4[4] = {1, 2, 3, 4}, g5 = 1, g6 = 2, g7 = 3, g8 = 9;
int* const table[] = {&g1, &g2};
int& r3 = g3;
struct M { mutable int v; int w; }; const M m{1, 2};
union U { float f; unsigned u; unsigned char b[4]; short h[2]; long l; }; const U u{1.5f}; U u2{-2.5f};
struct Bits { int a : 3; unsigned b : 7; long c : 40; } bits{-2, 100, -77};
char text[8] = "a\xf0z"; signed char sc[3] = {-1, -128, 5}; short sh = -3; bool flag = true; double nz = -0.0;
long asNumber = (long)&g5;
struct P { int x, y; }; P p{1, 2}, q{3, 4}; int P::*pm = &P::y;
NI void setv(int n, ...) { va_list a; va_start(a, n); *va_arg(a, int*) = n; va_end(a); }
T(globals) { HOT {
  printf("%d %d %d %d %d %d %d %d %d %d %d\n", g1, g2, g3, g4[2], g5, g6, g7, g8, m.v, p.y, q.x);
  *table[i & 1] += 1; r3++; sscanf("42", "%d", g4 + 2); *(int*)asNumber += 2; (i & 1 ? g6 : g7)++; setv(i, &g8); m.v++; p.*pm += 3; std::swap(p, q);
  printf("%x %d %d %lx %x %d %d %u %ld\n", u.u, u.b[3], u.h[1], u.l, u2.u, u2.h[1], bits.a, bits.b, (long)bits.c);
  printf("%d %d %d %d %d %d %d %g %zu %d %d\n", text[1], (unsigned char)text[1], text[6], sc[0], ((unsigned char*)sc)[1], sh, *(unsigned short*)&sh, 1 / nz, strlen(text), flag, "q\xff"[1]);
} }
NI double inv(double d) { return 1 / d; }
NI int rec(int a, int b) { return a <= 0 ? b : rec(b - 1, a - 1) + 1; }
NI int keep(int k, int n) { if (n == 0) return k; k += n; return keep(k, n - 1) * 2; }
NI int pong(int, int); NI int ping(int k, int n) { return n ? pong(k + 1, n - 1) : k; } int pong(int k, int n) { return ping(k, n) + k; }
NI int viaPointer(int k) { return k * 3; } int (*volatile vp)(int) = viaPointer;
NI int narrow(char c) { return c; }
T(parameters) { HOT printf("%g %g %d %d %d %d %d %d\n", inv(0.0), inv(-0.0), rec(5, 5), keep(1, 3), ping(1, 3), viaPointer(2), vp(5), narrow(200)); }
// tail calls
struct L { int v; const L* up; };
int chain(int n, const L* up) { L own{n, up}; if (n == 0) { int s = 0; for (const L* l = &own; l; l = l->up) s = s * 3 + l->v; return s; } return chain(n - 1, &own); }
int byRef(const int& a, int n) { if (!n) return a; return byRef(a + n, n - 1); }
int viaAlloca(int n, int* last) { int* own = (int*)alloca(4); *own = n; if (!n) return *last; return viaAlloca(n - 1, own); }
int viaVla(int n, int* last) { int own[n + 1]; own[0] = n + (last ? *last : 0); if (!n) return own[0]; return viaVla(n - 1, own); }
int swapArgs(int a, int b, int n) { return n ? swapArgs(b, a + b, n - 1) : a; }
int thrower(int n) { if (n == 0) throw 3; try { return thrower(n - 1); } catch (int e) { if (n < 3) throw e + n; return e; } }
int plainThrow(int n) { if (n == 0) throw 4; return plainThrow(n - 1); }
int swallow(int n) { if (n == 0) throw 3; try { return swallow(n - 1); } catch (...) { return -n; } }
void swallowVoid(int n) { if (n == 0) throw 3; try { swallowVoid(n - 1); } catch (...) { } }
struct G { ~G() { printf("~"); } };
int guarded(int n) { G g; return n ? guarded(n - 1) : 0; }
P pair2(P a, int n) { return n ? pair2({a.y, a.x + a.y}, n - 1) : a; }
std::string grow(std::string s, int n) { return n ? grow(s + "x", n - 1) : s; }
struct N { N* next; int v; int last() { v++; return next ? next->last() : v; } virtual int depth(int d) { return next ? next->depth(d + 1) : d; } };
jmp_buf jb; int jumper(int n) { if (!n) longjmp(jb, 7); return jumper(n - 1); }
int dropped(int n) { if (!n) return 1; dropped(n - 1); return n; }
char narrowTail(int n) { return n < 300 ? narrowTail(n + 7) : n; }
int sw(int n, int a) { switch (n & 3) { case 0: if (!n) return a; case 1: a = sw(n - 1, a + 1); case 2: if (n & 4) return sw(n - 1, a * 2); break; default: return sw(n - 1, a); } return a; }
void swv(int n) { switch (n) { case 3: swv(2); case 2: if (n == 2) swv(1); default: printf("%d", n); } }
void lp(int n) { for (int k = 0; k < n; k++) { printf("%d", n); lp(n - 1); } }
long deep(long n, long a) { return n ? deep(n - 1, a + n) : a; }
T(tails) { HOT {
  printf("%d %d %d %d %d %d %d ", chain(4 + i, 0), byRef(1, 4 + i), viaAlloca(3 + i, 0), viaVla(3 + i, 0), swapArgs(0, 1, 9 + i), thrower(5 + i), swallow(3 + i));
  try { plainThrow(3 + i); } catch (int e) { printf("c%d ", e); }
  swallowVoid(2 + i); guarded(2 + i); swv(3); lp(2 + i);
  N c{}, b{}, a{}; a.next = &b; b.next = &c; int la = a.last();
  printf(" %d %s %d %d %d %d %d %d %ld\n", pair2({0, 1}, 8 + i).x, grow("", 20 + i).c_str(), la, a.v, a.depth(0), dropped(3 + i), narrowTail(i), sw(13 + i, 0), deep(50000 + i, 0));
  if (int r = setjmp(jb)) printf("j%d\n", r); else jumper(3);
} }
// cold paths
__attribute__((cold, noinline)) void coldSet(int* p, int v) { *p = v; }
__attribute__((cold, noinline)) void coldThrow(int v) { if (v & 1) throw v; }
[[noreturn]] NI void die(const int* v) { throw *v; }
[[noreturn]] NI void jump(int v) { longjmp(jb, v); }
int* kept;
NI int cold1(int n) { int s = 0, t = 1; for (int k = 0; k < n; k++) { s += k;
  if (k == 3) { printf("a %d %d %d\n", s, k, t); coldSet(&t, s * 7 + k); printf("b %d\n", t * s + k); }
  if (k == 4) { printf("c %d %d\n", s * k, k ^ s); s = s * 3 + 1; printf("d %d %d\n", s + t, s - t); }
  if (k == 5) { int own[3] = {s, k, t}; kept = own; printf("e %d %d\n", s * k, kept[k & 1]); coldSet(kept + 1, 9); printf("%d\n", own[1] * s + k); }
  if (k == 6) try { printf("f %d %d %d\n", s * k, k ^ s, t + s); coldThrow(k + n); printf("g %d %d\n", s + k, s * t); } catch (int e) { s += e; }
  if (k == 7) try { int own = s * k + t; printf("h %d %d %d\n", own, k ^ s, t + s); die(&own); } catch (int e) { t += e; }
  if (k == 8) { int* a = (int*)alloca(8); a[0] = s; a[1] = t * k + s; kept = a; printf("i %d %d %d\n", a[0], a[1], s ^ k); }
  if (k == 9) { printf("j %d %d %d %d\n", kept[0], kept[1], s * k, t + k); jump(s + t); }
 } return s + t; }
T(colds) { HOT { if (int r = setjmp(jb)) printf("r%d\n", r); else printf("%d\n", cold1(8 + i)); } }
// pointers to functions
int inc(int x) { return x + 1; } unsigned twice(unsigned x) { return 2 * x; } char low(char x) { return x + 1; } int len(const char* s) { return strlen(s); }
NI int apply(int (*f)(int), int (*g)(int), int x) { for (int k = 0; k < 3; k++) { x = f(x); std::swap(f, g); } return x; }
NI int alt(int (*f)(int), int n, int x) { return n ? alt(f == inc ? viaPointer : inc, n - 1, f(x)) + 1 : x; }
NI int counted(int (*f)(int), int x) { static int calls; calls++; return f(x) + calls; }
int cmp(const int* a, const int* b) { return *b - *a; }
struct A { int a = 1; virtual int f(int x) { return x + a; } int g(int x) { return x - a; } };
struct B { int b = 20; virtual int h(int x) { return x * b; } int k(int x) { return x ^ b; } };
struct D : A, B { int d = 300; int f(int x) override { return x + d; } int h(int x) override { return x * d + a; } };
struct V : virtual B { int v = 4000; int h(int x) override { return x + v; } }; struct W : A, V { int w[3] = {}; };
typedef int (D::*Method)(int); const Method methods[] = {&D::f, &D::g, &D::h, &B::h, &D::k, &A::f};
T(pointers) { HOT {
  int (*f)(int); auto t = twice; memcpy(&f, &t, sizeof f); void* v = (void*)len; uintptr_t n = (uintptr_t)inc; void (*any)() = (void (*)())low;
  printf("%d %d %d %d ", f(i), ((int (*)(const void*))v)("abc"), ((int (*)(int))n)(i), ((char (*)(char))any)(127));
  printf("%d %d %d ", apply(inc, viaPointer, i), apply(viaPointer, inc, i), alt(inc, 4, i));
  printf("%d ", counted(inc, i)); printf("%d ", counted(viaPointer, i)); printf("%d ", counted((int (*)(int))twice, i));
  int xs[] = {3, 9, i, 4}; qsort(xs, 4, 4, (int (*)(const void*, const void*))cmp); printf("%d%d%d%d", xs[0], xs[1], xs[2], xs[3]);
  D d; for (Method each : methods) { Method c; memcpy(&c, &each, sizeof c); printf(" %d", (d.*c)(i + 2)); }
  V one; W two; B* bs[] = {&d, &one, &two}; for (B* b : bs) printf(" %d %d", b->h(i), (b->*&B::h)(1));
  printf(" %d\n", (((A*)&d)->*static_cast<int (A::*)(int)>(methods[2]))(2));
} }
T(words) { HOT {
  for (int n = 0; n < 20; n++) { char* s = (char*)malloc(n + 1); memset(s, 0x80 + i, n); s[n] = 0; char a[3] = {1, char(i), 0}, b[3] = {1, 1, 0};
    printf("%zu%zu%d%d%d%d%d%d ", strlen(s), strnlen(s, 5), !!strchr(s, 0x80), !!memchr(s, 0, n), strchr(s, 0) == s + n, strcmp(a, b) < 0, memcmp(a, b, 2) < 0, !!strstr(s, "\x81\x81")); free(s); }
  std::vector<int> e, f; std::copy(e.begin(), e.end(), f.begin()); std::fill(e.begin(), e.end(), 0); std::copy((int*)0, (int*)0, (int*)0); f = e;
  std::vector<double> z(12, -0.0); std::vector<char16_t> h(12, -1); std::vector<long> l(12, 0xffffffffu); bool bs[12]; std::fill(bs, bs + 12, 2); short ss[12]; std::fill_n(ss, 12, 65535.0 - 65536);
  l.assign(11, l[3]); l.insert(l.begin(), 30, l[1]); l.push_back(l[0]);
  std::string r = "abcdefghijklmnopqrstuvwxyz"; r.replace(1, 2, r.c_str() + i, 20); r.append(r, 3, 30);
  printf("%g %x %lx %d %d %s\n", z[11], h[11], l.back(), bs[11], ss[11], r.c_str());
} }
int main(int argc, char**) { rounds += argc - 1; for (int k = 0; k < count; k++) { puts(names[k]); tests[k](); } }
