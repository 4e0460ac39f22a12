//! Messages on standard input and output. A bad one is answered, and the next is read.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification};
use lsp_types::notification::{Notification as _, ShowMessage};
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::{Value, json};

/// In bytes.
const LONGEST_MESSAGE: u64 = 1 << 30;
const LONGEST_HEADER: u64 = 1 << 16;

/// The length that the next header gives. Whatever comes before that is passed over.
fn next_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once("content-length:") {
            Some((_, number)) => {
                length = number.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE);
            }
            None if length.is_some() && line.trim().is_empty() => return Ok(length),
            None => {}
        }
    }
}

/// `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    while let Some(length) = next_length(input)? {
        let mut body = Vec::new();
        input.take(length).read_to_end(&mut body)?;
        if let Ok(message) = serde_json::from_slice(&body) {
            return Ok(Some(message));
        }
        let body = super::surrogates::mended(&body);
        if let Ok(message) = serde_json::from_str(&body) {
            return Ok(Some(message));
        }
        let (id, code, message) = match serde_json::from_str::<Value>(&body) {
            Ok(value) => {
                (value.get("id").cloned(), ErrorCode::InvalidRequest, "this is no message")
            }
            Err(_) => (None, ErrorCode::ParseError, "this is not JSON"),
        };
        // The crate's `Response` cannot have the id `null`.
        let error = json!({"code": code as i32, "message": message});
        let text = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
        let mut output = io::stdout().lock();
        write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        output.flush()?;
    }
    Ok(None)
}

/// From any thread. If the client has gone, its input ends too, and that ends the server.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub fn warn(message: String) {
    let params = ShowMessageParams { typ: MessageType::WARNING, message };
    send(Notification::new(ShowMessage::METHOD.to_owned(), params));
}
