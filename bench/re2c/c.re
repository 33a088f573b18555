// The rules of rules/c.rs, for re2c.
#define LANGUAGE(name) c_##name
#include "driver.h"

// In the order of the Rust enum, since kinds are compared by number.
enum {
    T_LINE_COMMENT, T_BLOCK_COMMENT, T_AUTO, T_BREAK, T_CASE, T_CHAR, T_CONST, T_CONTINUE,
    T_DEFAULT, T_DO, T_DOUBLE, T_ELSE, T_ENUM, T_EXTERN, T_FLOAT, T_FOR, T_GOTO, T_IF, T_INLINE,
    T_INT, T_LONG, T_REGISTER, T_RESTRICT, T_RETURN, T_SHORT, T_SIGNED, T_SIZEOF, T_STATIC,
    T_STRUCT, T_SWITCH, T_TYPEDEF, T_UNION, T_UNSIGNED, T_VOID, T_VOLATILE, T_WHILE, T_ELLIPSIS,
    T_SHIFT_RIGHT_ASSIGN, T_SHIFT_LEFT_ASSIGN, T_PLUS_ASSIGN, T_MINUS_ASSIGN, T_STAR_ASSIGN,
    T_SLASH_ASSIGN, T_PERCENT_ASSIGN, T_AMPERSAND_ASSIGN, T_CARET_ASSIGN, T_PIPE_ASSIGN,
    T_SHIFT_RIGHT, T_SHIFT_LEFT, T_INCREMENT, T_DECREMENT, T_ARROW, T_LOGICAL_AND, T_LOGICAL_OR,
    T_LESS_EQUAL, T_GREATER_EQUAL, T_EQUAL, T_NOT_EQUAL, T_SEMICOLON, T_OPEN_BRACE, T_CLOSE_BRACE,
    T_COMMA, T_COLON, T_ASSIGN, T_OPEN_PAREN, T_CLOSE_PAREN, T_OPEN_BRACKET, T_CLOSE_BRACKET, T_DOT,
    T_AMPERSAND, T_BANG, T_TILDE, T_MINUS, T_PLUS, T_STAR, T_SLASH, T_PERCENT, T_LESS, T_GREATER,
    T_CARET, T_PIPE, T_QUESTION, T_HASH, T_HASH_HASH, T_IDENTIFIER, T_NUMBER_LITERAL,
    T_STRING_LITERAL, T_CHAR_LITERAL
};

static int next(struct lexer *lexer) {
    const unsigned char *YYCURSOR = lexer->end, *YYMARKER, *start;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        string_part = [^"\\\n\x00] | [\\] [^\x00];
        char_part = [^'\\\n\x00] | [\\] [^\n\x00];

        "auto"     { YIELD(T_AUTO); }
        "break"    { YIELD(T_BREAK); }
        "case"     { YIELD(T_CASE); }
        "char"     { YIELD(T_CHAR); }
        "const"    { YIELD(T_CONST); }
        "continue" { YIELD(T_CONTINUE); }
        "default"  { YIELD(T_DEFAULT); }
        "do"       { YIELD(T_DO); }
        "double"   { YIELD(T_DOUBLE); }
        "else"     { YIELD(T_ELSE); }
        "enum"     { YIELD(T_ENUM); }
        "extern"   { YIELD(T_EXTERN); }
        "float"    { YIELD(T_FLOAT); }
        "for"      { YIELD(T_FOR); }
        "goto"     { YIELD(T_GOTO); }
        "if"       { YIELD(T_IF); }
        "inline"   { YIELD(T_INLINE); }
        "int"      { YIELD(T_INT); }
        "long"     { YIELD(T_LONG); }
        "register" { YIELD(T_REGISTER); }
        "restrict" { YIELD(T_RESTRICT); }
        "return"   { YIELD(T_RETURN); }
        "short"    { YIELD(T_SHORT); }
        "signed"   { YIELD(T_SIGNED); }
        "sizeof"   { YIELD(T_SIZEOF); }
        "static"   { YIELD(T_STATIC); }
        "struct"   { YIELD(T_STRUCT); }
        "switch"   { YIELD(T_SWITCH); }
        "typedef"  { YIELD(T_TYPEDEF); }
        "union"    { YIELD(T_UNION); }
        "unsigned" { YIELD(T_UNSIGNED); }
        "void"     { YIELD(T_VOID); }
        "volatile" { YIELD(T_VOLATILE); }
        "while"    { YIELD(T_WHILE); }
        "..."      { YIELD(T_ELLIPSIS); }
        ">>="      { YIELD(T_SHIFT_RIGHT_ASSIGN); }
        "<<="      { YIELD(T_SHIFT_LEFT_ASSIGN); }
        "+="       { YIELD(T_PLUS_ASSIGN); }
        "-="       { YIELD(T_MINUS_ASSIGN); }
        "*="       { YIELD(T_STAR_ASSIGN); }
        "/="       { YIELD(T_SLASH_ASSIGN); }
        "%="       { YIELD(T_PERCENT_ASSIGN); }
        "&="       { YIELD(T_AMPERSAND_ASSIGN); }
        "^="       { YIELD(T_CARET_ASSIGN); }
        "|="       { YIELD(T_PIPE_ASSIGN); }
        ">>"       { YIELD(T_SHIFT_RIGHT); }
        "<<"       { YIELD(T_SHIFT_LEFT); }
        "++"       { YIELD(T_INCREMENT); }
        "--"       { YIELD(T_DECREMENT); }
        "->"       { YIELD(T_ARROW); }
        "&&"       { YIELD(T_LOGICAL_AND); }
        "||"       { YIELD(T_LOGICAL_OR); }
        "<="       { YIELD(T_LESS_EQUAL); }
        ">="       { YIELD(T_GREATER_EQUAL); }
        "=="       { YIELD(T_EQUAL); }
        "!="       { YIELD(T_NOT_EQUAL); }
        ";"        { YIELD(T_SEMICOLON); }
        "{"        { YIELD(T_OPEN_BRACE); }
        "}"        { YIELD(T_CLOSE_BRACE); }
        ","        { YIELD(T_COMMA); }
        ":"        { YIELD(T_COLON); }
        "="        { YIELD(T_ASSIGN); }
        "("        { YIELD(T_OPEN_PAREN); }
        ")"        { YIELD(T_CLOSE_PAREN); }
        "["        { YIELD(T_OPEN_BRACKET); }
        "]"        { YIELD(T_CLOSE_BRACKET); }
        "."        { YIELD(T_DOT); }
        "&"        { YIELD(T_AMPERSAND); }
        "!"        { YIELD(T_BANG); }
        "~"        { YIELD(T_TILDE); }
        "-"        { YIELD(T_MINUS); }
        "+"        { YIELD(T_PLUS); }
        "*"        { YIELD(T_STAR); }
        "/"        { YIELD(T_SLASH); }
        "%"        { YIELD(T_PERCENT); }
        "<"        { YIELD(T_LESS); }
        ">"        { YIELD(T_GREATER); }
        "^"        { YIELD(T_CARET); }
        "|"        { YIELD(T_PIPE); }
        "?"        { YIELD(T_QUESTION); }
        "#"        { YIELD(T_HASH); }
        "##"       { YIELD(T_HASH_HASH); }

        "//" [^\n\x00]* { YIELD(T_LINE_COMMENT); }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { YIELD(T_BLOCK_COMMENT); }
        [a-zA-Z_] [a-zA-Z0-9_]* { YIELD(T_IDENTIFIER); }
        "."? [0-9] ([0-9a-zA-Z_.] | [eEpP] [+-])* { YIELD(T_NUMBER_LITERAL); }
        ["] string_part* ["] { YIELD(T_STRING_LITERAL); }
        ['] char_part+ ['] { YIELD(T_CHAR_LITERAL); }
        ([ \t\r\n] | "\\\n")+ { continue; }
        [\x00] { return END_OF_INPUT; }

        // An error covers as much as could have begun a token, as in the Rust lexers.
        ["] string_part* [\\]? | ['] char_part* [\\]? { YIELD(UNMATCHED); }
        [\xc0-\xff] [\x80-\xbf]* { YIELD(UNMATCHED); }
        * { YIELD(UNMATCHED); }
        */
    }
}
