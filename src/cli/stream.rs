//! Standard input, taken as it arrives, so that another program can hold a conversation with adjoin.

use std::io::{self, Read, stdin};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};

use crate::syntax::{Encoding, Error, Guess, Result, Source, pieces};

pub struct Stream {
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// What has arrived after the last line end.
    bytes: Vec<u8>,
    /// Whole lines that end in an unfinished statement.
    held: String,
    line: usize,
    encoding: Option<Encoding>,
    /// The first guess at a character, until a source takes it.
    guess: Option<Guess>,
    has_guessed: bool,
    ended: bool,
}

impl Stream {
    /// Reading goes on in the background, so a long statement is scanned a few times, not once a chunk.
    pub fn open() -> Stream {
        let (sender, chunks) = sync_channel(1024);
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            loop {
                let chunk = match stdin().read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read.map(|length| buffer[..length].to_vec()),
                };
                if sender.send(chunk).is_err() {
                    return;
                }
            }
        });
        Stream {
            chunks,
            bytes: Vec::new(),
            held: String::new(),
            line: 1,
            encoding: None,
            guess: None,
            has_guessed: false,
            ended: false,
        }
    }

    /// The statements that have arrived in full, waiting for at least one line.
    pub fn next(&mut self) -> Result<Option<Arc<Source>>> {
        while !self.ended {
            let lines = self.lines()?;
            let mut source = Source::new(std::mem::take(&mut self.held) + &lines);
            source.first_line = self.line;
            let mut source = Arc::new(source);
            if let Some(open) = pieces(&source).last().filter(|last| !last.complete && !self.ended) {
                let (ready, held) = source.text.split_at(open.span.start());
                self.held = held.to_owned();
                source = Arc::new(Source { first_line: self.line, ..Source::new(ready) });
            }
            self.line += source.text.matches('\n').count();
            if !source.text.is_empty() {
                if let Some(remark) = self.guess.take() {
                    source = Arc::new(Source {
                        first_line: source.first_line,
                        remark: Some(remark),
                        ..Source::new(&source.text)
                    });
                }
                return Ok(Some(source));
            }
        }
        Ok(None)
    }

    /// All of the input at once.
    pub fn whole(mut self) -> Result<Source> {
        while !self.ended {
            let lines = self.lines()?;
            self.held += &lines;
        }
        Ok(Source { remark: self.guess, ..Source::new(self.held) })
    }

    fn lines(&mut self) -> Result<String> {
        self.decoded().map_err(|why| Error::new(format!("cannot read standard input: {why}")))
    }

    /// Waits for more input, and decodes the whole lines. UTF-16 is decoded once it has ended.
    fn decoded(&mut self) -> Result<String> {
        let (first, old) = (self.chunks.recv().ok(), self.bytes.len());
        self.ended = first.is_none();
        for chunk in first.into_iter().chain(self.chunks.try_iter().take(1024)) {
            self.bytes.extend(chunk.map_err(|error| Error::new(error.to_string()))?);
        }
        if self.bytes.len() < 2 && !self.ended {
            return Ok(String::new());
        }
        let encoding = *self.encoding.insert(self.encoding.map_or_else(|| Encoding::detect(&self.bytes), Ok)?);
        let last_line_end = self.bytes[old..].iter().rposition(|&byte| byte == b'\n');
        let length = match last_line_end {
            _ if self.ended || self.bytes.len() as u64 >= Source::LONGEST => self.bytes.len(),
            Some(at) if encoding == Encoding::Bytes => old + at + 1,
            _ => 0,
        };
        if !self.has_guessed
            && let Some(mut guess) = encoding.guess(&self.bytes[..length])
        {
            guess.line += self.line - 1 + self.held.matches('\n').count();
            (self.guess, self.has_guessed) = (Some(guess), true);
        }
        encoding.decode(self.bytes.drain(..length).collect())
    }
}
