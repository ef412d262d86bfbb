// The little of a library that the examples need.
template <class A, class B> constexpr bool same = false;
template <class A> constexpr bool same<A, A> = true;
template <bool, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> { using type = T; };
template <bool B, class T = void> using enable_if_t = typename enable_if<B, T>::type;
template <class...> using void_t = void;
template <class T> struct identity { using type = T; };
template <class...> struct list {};
template <int...> struct ints {};
template <int N> struct number { static constexpr int value = N; };
template <class T> T&& declval();
