// The loops of lexers/loops.rs, in C. The including file defines LANGUAGE and next.
//
// Input ends at a NUL. That is re2c's fastest mode: it needs no bounds checks.
#include <stddef.h>
#include <stdint.h>

enum { END_OF_INPUT = -1, UNMATCHED = 0xffff };

struct lexer {
    const unsigned char *start, *end;
};

struct token {
    size_t kind, start, end;
};

#define YIELD(kind) return lexer->start = start, lexer->end = YYCURSOR, (kind)

static int next(struct lexer *lexer);

// Writes at most one token for each byte of the source, and returns their number.
size_t LANGUAGE(tokens)(const unsigned char *source, struct token *tokens) {
    struct lexer lexer = {source, source};
    size_t count = 0;
    for (int kind; (kind = next(&lexer)) != END_OF_INPUT;) {
        tokens[count++] = (struct token){kind, lexer.start - source, lexer.end - source};
    }
    return count;
}

uint64_t LANGUAGE(checksum)(const unsigned char *const *sources, size_t count) {
    uint64_t sum = 0;
    for (size_t index = 0; index < count; index++) {
        const unsigned char *source = sources[index];
        struct lexer lexer = {source, source};
        for (int kind; (kind = next(&lexer)) != END_OF_INPUT;) {
            uint64_t start = lexer.start - source, end = lexer.end - source;
            sum = (sum << 5 | sum >> 59) ^ (kind + 2 * start + 4 * end);
        }
    }
    return sum;
}
