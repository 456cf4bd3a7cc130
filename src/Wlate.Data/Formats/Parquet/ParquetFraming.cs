using System.Buffers.Binary;
using Parquet.Meta;

namespace Wlate.Data;

/// <summary>Walks a Parquet file's footer and page headers, and checks every length in them against the file.</summary>
/// <remarks>
/// Parquet.Net allocates whatever a header asks for, and never returns from a header that runs past its end. Headers are
/// in Thrift's compact protocol, which can be walked without knowing what its fields mean.
/// </remarks>
internal sealed class ParquetFraming(Stream stream)
{
    private const int MostDepth = 32,
        StructType = 12;

    private readonly long _length = stream.Length;

    /// <summary>The file ends with the footer, the footer's length, and the magic word again.</summary>
    /// <returns>The footer's length.</returns>
    public long CheckFooter()
    {
        Span<byte> tail = stackalloc byte[8];
        stream.Position = _length - tail.Length;
        stream.ReadExactly(tail);
        long size = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        Require(tail.EndsWith("PAR1"u8) && size <= _length - tail.Length);
        stream.Position = _length - tail.Length - size;
        ReadStruct(0, null);
        Require(stream.Position <= _length - tail.Length);
        return size;
    }

    public void CheckPages(ColumnMetaData chunk)
    {
        stream.Position = new[] { chunk.DataPageOffset, chunk.DictionaryPageOffset ?? 0, chunk.IndexPageOffset ?? 0 }
            .Where(offset => offset != 0)
            .Min();
        for (long values = 0; values < chunk.NumValues;)
        {
            // Fields 2 and 3 are the page's sizes. Field 1 of the structs 5, 7 and 8 counts a data, dictionary or version-2 page's values.
            Dictionary<(int, int), long> fields = [];
            ReadStruct(0, fields);
            (long expanded, long stored) = (fields[(0, 2)], fields[(0, 3)]);
            long inPage = fields.GetValueOrDefault((5, 1)) + fields.GetValueOrDefault((8, 1));
            Require(
                expanded >= 0
                    && expanded <= chunk.TotalUncompressedSize + Limits.FreeExpansion
                    && inPage >= 0
                    && inPage <= chunk.NumValues - values
            );
            Require(fields.GetValueOrDefault((7, 1)) <= 8 * expanded);
            Limits.CheckExpansion(_length, expanded);
            Skip(stored);
            values += inPage;
        }
    }

    private static void Require(bool holds)
    {
        if (!holds)
            throw new InvalidDataException("A length in a Parquet header does not fit the file.");
    }

    /// <summary>Passes over a struct, noting the integers in it and in its own structs by their field numbers.</summary>
    private void ReadStruct(int depth, Dictionary<(int Parent, int Field), long>? integers, int parent = 0)
    {
        Require(depth < MostDepth);
        for (int field = 0, head = ReadByte(); head != 0; head = ReadByte())
        {
            field = head >> 4 == 0 ? (int)ReadInteger() : field + (head >> 4);
            int type = head & 0xF;
            if (type == StructType)
                ReadStruct(depth + 1, depth == 0 ? integers : null, field);
            else if (type == 5 && integers is not null)
                integers[(parent, field)] = ReadInteger();
            else if (type is not (1 or 2))
                SkipValue(type, depth);
        }
    }

    private void SkipValue(int type, int depth)
    {
        switch (type)
        {
            case 1 or 2 or 3:
                Skip(1);
                break;
            case 4 or 5 or 6:
                ReadUnsigned();
                break;
            case 7:
                Skip(8);
                break;
            case 8:
                Skip(ReadUnsigned());
                break;
            case 9 or 10:
                SkipList(depth + 1);
                break;
            default:
                Require(type == StructType);
                ReadStruct(depth + 1, null);
                break;
        }
    }

    private void SkipList(int depth)
    {
        int head = ReadByte();
        long count = head >> 4 == 15 ? ReadUnsigned() : head >> 4;
        Require(depth < MostDepth && count >= 0);
        for (; count > 0; count--)
            SkipValue(head & 0xF, depth);
    }

    private void Skip(long bytes)
    {
        Require(bytes >= 0 && bytes <= _length - stream.Position);
        stream.Seek(bytes, SeekOrigin.Current);
    }

    private long ReadInteger()
    {
        long zigzag = ReadUnsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private long ReadUnsigned()
    {
        long value = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
        {
            Require(shift < 64);
            next = ReadByte();
            value |= (long)(next & 0x7F) << shift;
        }
        return value;
    }

    private int ReadByte() => stream.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();
}
