//! Text that real crates seldom hold.

#[rustfmt::skip]
pub const AWKWARD: &[&str] = &[
    // A shebang, or an attribute.
    "#!/usr/bin/env run\nfn main() {}", "#!/bin/x [a]\r\nb", "#!", "#!/bin/x", "#!//bin/x\n1",
    "#![no_std]", "#! \n [a]", "#!/* a */[b]", "#!// a\n[b]", "#!/// a\n[b]", "#!/*! a */[b]",
    "#!/**/[a]", "#!/***/[a]", "#!////\n[a]", "#!///\n[a]", "\n#!/bin/x", "#!\n\nfn",
    // Names.
    "r#fn r#r r#_a", "r#größe 名前 _ __ _1", "r br cr b c rb", "r#1", "r##a", "br#a", "k#a", "f\"a\"",
    "match\"a\"", "a'b'", "self Self selfish gen try union", "a·b", "😀",
    // Lifetimes and characters.
    "'a 'a' 'a'b 'static '_ '_'", "<'a,'b>", "'r#fn 'r", r"'\'' '\\' '\x41' '\u{1_F600}' '\n'",
    "'\"' '/' ' ' '1' 'é'", "b'a' b'\\'' b'a'u8", "'ab'", "''", "'''", "'1a", "'a#", "'", "c'a'",
    // Numbers.
    "1. 1.0 1..2 1...2 1..=2 1.max(2) 1._a 1.e3 1.é t.0.1", "1e3 1E+3 1e-_3 1_e3 1.5e3f32 1e3e",
    "0 00 0_ 0u8 1_u8 1f32 1.5f32 1px", "0xfe 0xE+1 0x_f 0x1f32 0xfg 0b102 0o8 0B1 0X1",
    "0x1..2 0b1.max(0)", "0x", "0b_", "0bu8", "1e", "1.5e+", "1em", "0x1.5", "0o1.", "0b1e3",
    // Strings.
    r#""" "\"" "\\" "a"b b"a"c c"a" c"é"_d"#, "\"a\\\r\n b\" \"\0\"", "\"a", "c\"a\\\"", "#\"a\"#",
    r###"r"\" r#"""# r##"a"#"## r#"a"## r"a"b br#"a"#c cr"a" cr#"a"#"###, "r#\"a\"", "##",
    // Comments.
    "// a\n/// b\n//// c\n//! d\n//!! e\n///\n//", "// a\r\n/// b\r\n///\r\n// c\rd\r",
    "/**/ /***/ /****/ /** a */ /*! b */ /*!*/ /*** c */", "/* /* a */ */ /** /* b */ */ /*! /** c */ */",
    "/*/ */ /* */* /* /*/ */ */ /* // */ // /*", "/*", "/*/", "/** /* */",
    // Punctuation and space.
    "<<= >>= <<< ->> <- => ==> &&& ||= ::: ..... ..== != !== $a @ ~ ? %= ^=",
    "a\u{B}\u{C}\u{85}\u{200E}\u{200F}\u{2028}\u{2029}b", "a\u{A0}b", "\u{FEFF}a", "\\", "`", "\0", "",
];

/// Seeded runs of the pieces on which the choice between two tokens turns.
pub fn random() -> impl Iterator<Item = String> {
    const PIECES: &str =
        "a b c r e E x o u _ é fn 0 1 9 0x . . ' ' \" \" \\ # ! [ / / * /* */ + - = < > & | : { }";
    let pieces: Vec<_> = PIECES.split(' ').chain([" ", "\n", "\r\n"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(move || {
        (0..random.usize(1..10)).map(|_| pieces[random.usize(..pieces.len())]).collect()
    })
}
