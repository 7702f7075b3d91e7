#include "codec/huffman.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

const uint8_t LENGTH_ORDER[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                              11, 4,  12, 3, 13, 2, 14, 1, 15};

typedef struct {
    uint32_t weight;
    uint16_t symbol, parent, depth;
} Node;

static int lighter_first(const void *a, const void *b)
{
    const Node *p = a, *q = b;
    if (p->weight != q->weight)
        return p->weight < q->weight ? -1 : 1;
    return p->symbol - q->symbol;
}

/* Joined nodes arise in order of weight, so the lightest is the first left of the sorted leaves or
 * of those. Returns the depth of the tree. */
static unsigned join_leaves(Node *nodes, size_t leaves)
{
    const size_t root = 2 * leaves - 2;
    for (size_t leaf = 0, joined = leaves, made = leaves; made <= root; made++) {
        nodes[made] = (Node){0};
        for (int side = 0; side < 2; side++) {
            const bool is_leaf =
                leaf < leaves && (joined == made || nodes[leaf].weight <= nodes[joined].weight);
            Node *child = &nodes[is_leaf ? leaf++ : joined++];
            child->parent = (uint16_t)made;
            nodes[made].weight += child->weight;
        }
    }
    for (size_t i = root; i-- > 0;)
        nodes[i].depth = (uint16_t)(nodes[nodes[i].parent].depth + 1);
    return nodes[0].depth;
}

/* Halving the weights evens them out, until the tree is shallow enough. */
void huffman_lengths(const uint32_t *frequencies, size_t count, unsigned most, uint8_t *lengths)
{
    Node nodes[2 * LITERAL_SYMBOLS];
    size_t leaves = 0;
    for (size_t i = 0; i < count; i++)
        if (frequencies[i] > 0)
            nodes[leaves++] = (Node){.weight = frequencies[i], .symbol = (uint16_t)i};
    for (uint16_t i = 0; leaves < 2; i++)
        if (frequencies[i] == 0)
            nodes[leaves++] = (Node){.weight = 1, .symbol = i};
    qsort(nodes, leaves, sizeof *nodes, lighter_first);
    while (join_leaves(nodes, leaves) > most)
        for (size_t i = 0; i < leaves; i++)
            nodes[i].weight = (nodes[i].weight + 1) / 2;
    memset(lengths, 0, count);
    for (size_t i = 0; i < leaves; i++)
        lengths[nodes[i].symbol] = (uint8_t)nodes[i].depth;
}

static uint16_t reversed(unsigned word, unsigned length)
{
    unsigned result = 0;
    for (; length > 0; length--, word >>= 1)
        result = result << 1 | (word & 1);
    return (uint16_t)result;
}

void huffman_words(const uint8_t *lengths, size_t count, uint16_t *words)
{
    unsigned counts[MAX_CODE_BITS + 1] = {0}, next[MAX_CODE_BITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        counts[lengths[i]]++;
    for (size_t length = 1; length < MAX_CODE_BITS; length++)
        next[length + 1] = 2 * (next[length] + counts[length]);
    for (size_t i = 0; i < count; i++)
        words[i] = reversed(next[lengths[i]]++, lengths[i]);
}
