// Red-black trees, after Cormen, Leiserson, Rivest and Stein. A `side` is 0 for left or 1 for right.
#pragma once
#include <__iterator.h>

namespace std {

struct [[sitar::effect("links")]] __tree_links {
  typedef bidirectional_iterator_tag iterator_category;

  __tree_links* child[2];
  __tree_links* parent;
  bool red;

  int side() const { return parent->child[0] == this ? 0 : 1; }
  __tree_links* outermost(int direction) {
    __tree_links* node = this;
    while (node->child[direction]) node = node->child[direction];
    return node;
  }
  __tree_links* neighbour(int direction) {
    if (child[direction]) return child[direction]->outermost(1 - direction);
    __tree_links* node = this;
    while (node->side() == direction) node = node->parent;
    return node->parent;
  }
  __tree_links* successor() { return neighbour(1); }
  __tree_links* predecessor() { return parent ? neighbour(0) : child[1]; }
};

// Where a new node goes, unless `match` already has its key.
struct __tree_place {
  __tree_links* match;
  __tree_links* parent;
  int side;
};

struct __red_black_tree {
  // The position past the last node, and the only one with no parent. Its children are the root and the last node.
  __tree_links end;
  __tree_links* first;
  size_t count;

  __red_black_tree() { reset(nullptr, 0); }
  __red_black_tree(const __red_black_tree&) = delete;

  __tree_links* root() const { return end.child[0]; }
  void reset(__tree_links* top, size_t size) {
    end.parent = nullptr;
    end.red = false;
    attach(&end, 0, top);
    end.child[1] = top ? top->outermost(1) : &end;
    first = end.outermost(0);
    count = size;
  }
  void swap(__red_black_tree& other) {
    __tree_links* top = root();
    size_t size = count;
    reset(other.root(), other.count);
    other.reset(top, size);
  }

  static bool isRed(const __tree_links* node) { return node && node->red; }
  static void attach(__tree_links* parent, int side, __tree_links* node) {
    parent->child[side] = node;
    if (node) node->parent = parent;
  }
  // Moves `node` down to `side`. Its other child takes its place.
  static void rotate(__tree_links* node, int side) {
    __tree_links* risen = node->child[1 - side];
    attach(node->parent, node->side(), risen);
    attach(node, 1 - side, risen->child[side]);
    attach(risen, side, node);
  }

  void insert(__tree_links* parent, int side, __tree_links* node) {
    node->child[0] = node->child[1] = nullptr;
    node->red = count++ > 0;
    attach(parent, side, node);
    if (parent == first && side == 0) first = node;
    if (parent == &end || (parent == end.child[1] && side == 1)) end.child[1] = node;
    if (parent->red) separateReds(node);
  }
  // The node and its parent are both red.
  [[gnu::noinline]] void separateReds(__tree_links* node) {
    while (node->parent->red) {
      __tree_links* parent = node->parent;
      int side = parent->side();
      __tree_links* grandparent = parent->parent;
      __tree_links* uncle = grandparent->child[1 - side];
      grandparent->red = true;
      if (!isRed(uncle)) {
        if (node->side() != side) rotate(parent, side);
        grandparent->child[side]->red = false;
        rotate(grandparent, 1 - side);
        break;
      }
      parent->red = uncle->red = false;
      node = grandparent;
    }
    root()->red = false;
  }

  void remove(__tree_links* node) {
    if (node == end.child[1]) end.child[1] = node == first ? &end : node->predecessor();
    if (node == first) first = node->successor();
    --count;
    // A node with two children gives its place to its successor, which has at most one.
    __tree_links* leaving = node->child[0] && node->child[1] ? node->successor() : node;
    __tree_links* parent = leaving->parent;
    int side = leaving->side();
    bool lostBlack = !leaving->red;
    attach(parent, side, leaving->child[leaving->child[0] ? 0 : 1]);
    if (leaving != node) {
      attach(node->parent, node->side(), leaving);
      attach(leaving, 0, node->child[0]);
      attach(leaving, 1, node->child[1]);
      leaving->red = node->red;
      if (parent == node) parent = leaving;
    }
    if (lostBlack && count > 0) restoreBlack(parent, side);
  }

  // The subtree on `side` of `parent` is one black node short.
  [[gnu::noinline]] void restoreBlack(__tree_links* parent, int side) {
    while (parent != &end && !isRed(parent->child[side])) {
      __tree_links* sibling = parent->child[1 - side];
      if (sibling->red) {
        sibling->red = false;
        parent->red = true;
        rotate(parent, side);
        sibling = parent->child[1 - side];
      }
      if (isRed(sibling->child[0]) || isRed(sibling->child[1])) {
        if (!isRed(sibling->child[1 - side])) {
          rotate(sibling, 1 - side);
          sibling = sibling->parent;
        }
        sibling->red = parent->red;
        parent->red = sibling->child[1 - side]->red = false;
        rotate(parent, side);
        return;
      }
      sibling->red = true;
      side = parent->side();
      parent = parent->parent;
    }
    if (parent->child[side]) parent->child[side]->red = false;
  }
};

}  // namespace std
