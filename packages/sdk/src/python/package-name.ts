import { KEYWORDS } from './syntax.js';

/** The standard library of every supported Python, whose modules would hide a package. */
const STANDARD_MODULES = `
  abc aifc annotationlib antigravity argparse array ast asynchat asyncio asyncore atexit audioop
  base64 bdb binascii binhex bisect builtins bz2 calendar cgi cgitb chunk cmath cmd code codecs
  codeop collections colorsys compileall compression concurrent configparser contextlib
  contextvars copy copyreg cprofile crypt csv ctypes curses dataclasses datetime dbm decimal
  difflib dis distutils doctest email encodings ensurepip enum errno faulthandler fcntl filecmp
  fileinput fnmatch fractions ftplib functools gc genericpath getopt getpass gettext glob
  graphlib grp gzip hashlib heapq hmac html http idlelib imaplib imghdr imp importlib inspect io
  ipaddress itertools json keyword lib2to3 linecache locale logging lzma mailbox mailcap marshal
  math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis nntplib nt ntpath
  nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools pipes
  pkgutil platform plistlib poplib posix posixpath pprint profile profiling pstats pty pwd
  py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource
  rlcompleter runpy sched secrets select selectors shelve shlex shutil signal site smtpd smtplib
  sndhdr socket socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics
  string stringprep struct subprocess sunau symtable sys sysconfig syslog tabnanny tarfile
  telnetlib tempfile termios textwrap this threading time timeit tkinter token tokenize tomllib
  trace traceback tracemalloc tty turtle turtledemo types typing unicodedata unittest urllib uu
  uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp
  zipfile zipimport zlib zoneinfo test`;

/** httpx and what it imports. A package cannot stand beside another of its name. */
const DEPENDENCIES = ['httpx', 'httpcore', 'h11', 'anyio', 'sniffio', 'certifi', 'idna', 'rfc3986'];

/** Says what a package's name must be, if this one will not do. */
export function findNameError(name: string): string | undefined {
  if (!/^[a-z](?:[\w.-]*[a-z\d])?$/i.test(name))
    return 'Use ASCII letters, digits, "-", "_" and ".", from a letter to a letter or a digit.';
  if (DEPENDENCIES.includes(name.toLowerCase())) return 'The package depends on one of that name.';
  return undefined;
}

/** The name that a package is imported by: `my_shop` for `my-shop`, `json_client` for `json`. */
export function importNameOf(name: string): string {
  const plain = name.toLowerCase().replace(/[-_.]+/g, '_');
  const isTaken = KEYWORDS.includes(plain) || STANDARD_MODULES.split(/\s+/).includes(plain);
  return isTaken ? `${plain}_client` : plain;
}
