//! Turns a web server's access log, in the Common or the Combined Log Format, into typed records.
//!
//! ```sh
//! cargo run --release --example access_log -- [FILE]
//! ```
//!
//! There is no callback: each field comes from the group of its name, by way of `FromStr`.

mod common;

use std::net::IpAddr;
use std::str::FromStr;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
// Line ends, and lines of blanks, which `Malformed` matches too.
#[lexer(skip(r"[ \t]*[\r\n]+|[ \t]+$", priority = 9))]
#[lexer(subpattern quoted = r#"([^"\\\n]|\\.)*"#)]
enum Line<'s> {
    #[regex(
        r#"(?x)
        (?<client>[^\ \r\n]+) \  [^\ \n]+ \  (- | (?<user>[^\ \n]+)) \  \[ (?<time>[^\]\n]+) \]
        \  " (?<method>[A-Z]+) \  (?<path>[^\ \n]+) \  HTTP/[0-9.]+ "
        \  (?<status>[0-9]{3}) \  (- | (?<bytes>[0-9]+))
        (\  "(?&quoted)" \  "(?<agent>(?&quoted))")? [\ \t]*
    "#
    )]
    Request {
        client: IpAddr,
        user: Option<&'s str>,
        time: &'s str,
        method: Method,
        path: &'s str,
        status: u16,
        bytes: Option<u64>,
        agent: Option<&'s str>,
    },
    // Any other line is one error, so that the next is read from its start.
    #[regex(r"[^\r\n]+", |_| false)]
    Malformed,
}

#[derive(Debug, PartialEq)]
enum Method {
    Get,
    Head,
    Post,
    Other(String),
}

impl FromStr for Method {
    type Err = std::convert::Infallible;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Ok(match name {
            "GET" => Method::Get,
            "HEAD" => Method::Head,
            "POST" => Method::Post,
            _ => Method::Other(name.to_owned()),
        })
    }
}

const SAMPLE: &str = r#"192.0.2.7 - - [03/Feb/2025:09:15:02 +0100] "GET /index.html HTTP/1.1" 200 5120
2001:db8::1 - ada [03/Feb/2025:09:15:04 +0100] "PUT /notes/7 HTTP/2.0" 204 - "-" "curl/8.5.0"
"#;

fn list(source: &str, listing: &mut common::Listing) -> std::io::Result<()> {
    let mut lexer = Line::lexer(source);
    while let Some(item) = lexer.next() {
        // The error of a field that does not parse covers only that field.
        let culprit = item.as_ref().map_or_else(|error| &source[error.span()], |_| "");
        listing.add(lexer.location(), item, culprit)?;
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    common::main(SAMPLE, list)
}

#[cfg(test)]
#[path = "tests/access_log.rs"]
mod tests;
