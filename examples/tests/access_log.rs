use super::{Line, Method, SAMPLE, common, list};

#[test]
fn the_sample_has_two_requests() {
    let expected = [
        Line::Request {
            client: [192, 0, 2, 7].into(),
            user: None,
            time: "03/Feb/2025:09:15:02 +0100",
            method: Method::Get,
            path: "/index.html",
            status: 200,
            bytes: Some(5120),
            agent: None,
        },
        Line::Request {
            client: [0x2001, 0xdb8, 0, 0, 0, 0, 0, 1].into(),
            user: Some("ada"),
            time: "03/Feb/2025:09:15:04 +0100",
            method: Method::Other("PUT".into()),
            path: "/notes/7",
            status: 204,
            bytes: None,
            agent: Some("curl/8.5.0"),
        },
    ];
    assert!(Line::lexer(SAMPLE).eq(expected.map(Ok)));
}

#[test]
fn a_bad_field_or_line_is_one_error() {
    let text = format!("no request\r\n{}", SAMPLE.replace("192.0.2.7", "192.0.2.777"));
    let culprits: Vec<_> = Line::lexer(&text).map(|item| Some(&text[item.err()?.span()])).collect();
    assert_eq!(culprits, [Some("no request"), Some("192.0.2.777"), None]);
}

#[test]
fn trailing_blanks_and_blank_lines_make_no_difference() {
    let spaced = format!(" \n\n{}\t ", SAMPLE.replace('\n', " \t\r\n  \n\n"));
    assert!(Line::lexer(&spaced).eq(Line::lexer(SAMPLE)));
    // A request must still begin its line.
    let indented = format!(" {SAMPLE}");
    assert!(Line::lexer(&indented).map(|item| item.is_ok()).eq([false, true]));
}

#[test]
fn line_ends_make_no_difference() {
    common::assert_crlf_lists_as_lf(SAMPLE, list);
}
