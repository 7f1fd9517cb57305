// What may be shown of a source: where it is, but not how to log in.
import type { Span } from "../../findings/finding.js";
import { NO_SPANS } from "./spans.js";

const PLAIN = /^(?:\/[\w./-]*|(?:[\w.-]+:\/|(?:PART)?(?:UUID|LABEL)=)?[\w./-]*)$/;
/** A file, or a device by one of its tags. Pasted characters may cling to it. */
const LOCAL = /^[^!#-&(-~]*(?:\/(?!\/)|(?:(?:part)?(?:uuid|label)|id|zfs)[^\w=]?=)/i;
/** What comes before a login: "sshfs#", "https://", or the two slashes of a share. */
const LEAD = /^["']?(?:[\w./-]+#)?(?:(?:[a-z][\w+.-]*:)?\/\/|\\\\)?/i;
/** Parameters, as in a URL's query or rclone's connection strings. Ceph's "=/" and a list of servers are none. */
const PARAMETERS = /[?;#]|=(?!\/)|%(?![\da-f]{2}|[a-z]\b)/i;
/** A colon that no port, path or address follows may start a password whose "@" a blank has cut off. */
const ODD_COLON = /:(?![/:[$&\ue000]|$|\d{1,5}(?:[/:,)]|$))/;

function loginIn(text: string, lead: number): Span | undefined {
  const end = text.lastIndexOf("@");
  if (end <= lead) return undefined;
  const login = text.slice(lead, end);
  // In a URL, the name may be a token.
  const name = (text.startsWith("://", lead - 3) ? /^[a-z_.;-]{0,16}\d{0,2}:/ : /^[^:%]*[:%]?/).exec(login)?.[0] ?? "";
  return name === login ? undefined : { start: lead + name.length, end };
}

/** Where the rest of a source, from its host on, stops being a place. */
function placeLength(rest: string, lead: string): number {
  const place = rest.replace(/\[[\w:.%]*\]/g, (address) => "a".repeat(address.length));
  const cuts = [place.search(PARAMETERS)];
  const isRemote = lead === "" && /^(?:[\w.@-]*:[a-z\d_.-]*|[\da-f]*:[\da-f]*:[\da-f:]*)(?:\/|$)/.test(place);
  if (!isRemote) cuts.push(place.search(ODD_COLON));
  // A link to a share on the web is its own password.
  if (/https?:\/\/$/i.test(lead)) cuts.push(rest.search(/\/(?=[^/]*[A-Z\d])[^/]{12}/));
  return Math.min(rest.length, ...cuts.map((cut) => (cut < 0 ? rest.length : cut + 1)));
}

export function hiddenInSource(text: string): readonly Span[] {
  if (PLAIN.test(text)) return NO_SPANS;
  if (LOCAL.test(text) && !/:\/\/|^[^:]*:.*@|^[^=]*=.*=|^\/[^?;,]*[?;,].*=/s.test(text)) return NO_SPANS;
  const lead = LEAD.exec(text)?.[0] ?? "";
  const login = loginIn(text, lead.length);
  // An "@" among the parameters ends no login.
  const from = login && !/[?;=]/.test(text.slice(lead.length, login.end)) ? login.end + 1 : lead.length;
  const start = from + placeLength(text.slice(from), lead);
  return [...(login ? [login] : []), ...(start < text.length ? [{ start, end: text.length }] : [])];
}
