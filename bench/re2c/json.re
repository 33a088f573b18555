// The rules of rules/json.rs, for re2c.
#define LANGUAGE(name) json_##name
#include "driver.h"

// In the order of the Rust enum, since kinds are compared by number.
enum {
    T_OPEN_BRACE, T_CLOSE_BRACE, T_OPEN_BRACKET, T_CLOSE_BRACKET, T_COLON, T_COMMA, T_TRUE, T_FALSE,
    T_NULL, T_NUMBER_LITERAL, T_STRING_LITERAL
};

static int next(struct lexer *lexer) {
    const unsigned char *YYCURSOR = lexer->end, *YYMARKER, *start;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        hex = [0-9a-fA-F];
        string_part = [^"\\\x00-\x1f] | [\\] ["\\/bfnrt] | "\\u" hex{4};

        "{"        { YIELD(T_OPEN_BRACE); }
        "}"        { YIELD(T_CLOSE_BRACE); }
        "["        { YIELD(T_OPEN_BRACKET); }
        "]"        { YIELD(T_CLOSE_BRACKET); }
        ":"        { YIELD(T_COLON); }
        ","        { YIELD(T_COMMA); }
        "true"     { YIELD(T_TRUE); }
        "false"    { YIELD(T_FALSE); }
        "null"     { YIELD(T_NULL); }

        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { YIELD(T_NUMBER_LITERAL); }
        ["] string_part* ["] { YIELD(T_STRING_LITERAL); }
        [ \t\r\n]+ { continue; }
        [\x00] { return END_OF_INPUT; }

        // An error covers as much as could have begun a token, as in the Rust lexers.
        ["] string_part* ([\\] ("u" hex{0,3})?)? { YIELD(UNMATCHED); }
        "tr" "u"? | "fa" ("l" "s"?)? | "nu" "l"? { YIELD(UNMATCHED); }
        [\xc0-\xff] [\x80-\xbf]* { YIELD(UNMATCHED); }
        * { YIELD(UNMATCHED); }
        */
    }
}
