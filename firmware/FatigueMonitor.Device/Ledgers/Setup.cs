using System;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Ledgers;

/// <summary>
/// All that a user chooses for a device: its id, its profile and its settings. It is checked and switched as one.
/// </summary>
public sealed class Setup
{
    public const int LongestId = 48,
        LongestDescription = 128;

    internal const int Settings = (int)Setting.IsOnShaft + 1;
    internal const int PartCount = (int)SetupPart.StrengthFactors + 1,
        LongestPart = 48,
        LargestPartKey = (1 << 20) - 1;

    /// <summary>
    /// By <see cref="SetupPart"/>, in plain ASCII. Null where the job had no such part, or the setup is of format 1.
    /// </summary>
    internal readonly string?[] Parts = new string[PartCount];

    /// <summary>By part: a hash of its values, by which the host compares it. 0 where there are no words.</summary>
    internal readonly int[] PartKeys = new int[PartCount];

    private readonly int[] _settings = new int[Settings];

    /// <param name="deviceId">Letters, digits, '.', '_' and '-', since it becomes part of topics.</param>
    /// <param name="description">What the profile was compiled from, for people to read.</param>
    /// <param name="profile">Null for a board that has not been configured.</param>
    public Setup(string deviceId, string description, Profile? profile)
    {
        if (!IsValidId(deviceId) || description.Length > LongestDescription)
            throw new ArgumentException("bad id or description");

        DeviceId = deviceId;
        Description = description;
        Profile = profile;
        for (int setting = 0; setting < Settings; setting++)
            _settings[setting] = SettingLimits.Default((Setting)setting);
    }

    public string DeviceId { get; }

    public string Description { get; }

    public Profile? Profile { get; }

    internal string ModelName =>
        this[Setting.Model] == 0 ? "hull"
        : this[Setting.Model] == 1 ? "itoh"
        : "sn";

    /// <summary>Whether each channel is one gauge that reads its own strain.</summary>
    internal bool HasSingleGauges =>
        (this[Setting.Bridge] | this[Setting.SecondBridge] | this[Setting.ThirdBridge] | this[Setting.IsOnShaft]) == 0;

    internal DamageSum ModelSum => DamageSum.Hull + this[Setting.Model];

    /// <summary>With <see cref="FixedPoint.DamageBits"/> binary places.</summary>
    internal long PriorDamage => ToDamage(this[Setting.PriorDamagePpm]);

    public int this[Setting setting]
    {
        get => _settings[(int)setting];
        set =>
            _settings[(int)setting] =
                value >= Least(setting) && value <= Most(setting)
                    ? value
                    : throw new ArgumentException("setting out of range");
    }

    public static int Least(Setting setting) => SettingLimits.Least(setting);

    public static int Most(Setting setting) => SettingLimits.Most(setting);

    public static bool IsValidId(string id)
    {
        foreach (char character in id.ToCharArray())
        {
            bool isLetterOrDigit =
                (character >= 'a' && character <= 'z')
                || (character >= 'A' && character <= 'Z')
                || (character >= '0' && character <= '9');
            if (!isLetterOrDigit && character != '.' && character != '_' && character != '-')
                return false;
        }

        return id.Length > 0 && id.Length <= LongestId && id[0] != '.';
    }

    /// <summary>The record to upload.</summary>
    public byte[] ToRecord()
    {
        ByteWriter writer = Record.Begin(new byte[Record.LongestLength]);
        Write(writer);
        return Record.ToArray(writer, RecordKind.Setup);
    }

    /// <summary>Rounded up, so that it prints as it was typed; but not past 8, where a capped sum stops.</summary>
    internal static long ToDamage(int ppm) =>
        ppm < 8_000_000 ? ppm * (((1L << FixedPoint.DamageBits) / 1_000_000) + 1) : 8L << FixedPoint.DamageBits;

    internal static Setup Read(ByteReader reader)
    {
        string id = reader.ReadString(LongestId),
            description = reader.ReadString(LongestDescription);
        int[] words = new int[reader.ReadInt(0, ProfileLayout.Length)];
        reader.ReadInts(words, words.Length, int.MaxValue);
        ByteReader.Require(IsValidId(id) && (words.Length == 0 || ProfileLayout.FindFault(words) == null));

        var setup = new Setup(id, description, words.Length == 0 ? null : new Profile(words));
        for (int setting = 0, stored = reader.ReadInt(0, Settings); setting < stored; setting++)
            setup._settings[setting] = reader.ReadInt(Least((Setting)setting), Most((Setting)setting));

        for (int part = 0, stored = reader.Format == 1 ? 0 : reader.ReadInt(0, PartCount); part < stored; part++)
        {
            string text = reader.ReadString(LongestPart);
            ByteReader.Require(Ascii.IsPlain(text));
            setup.Parts[part] = text.Length == 0 ? null : text;
            setup.PartKeys[part] = reader.ReadInt(0, LargestPartKey);
        }

        return setup;
    }

    /// <summary>
    /// Whether past cycles would have had the same figures under both, their design curves' lives aside.
    /// </summary>
    internal bool AssessesLike(Setup other)
    {
        for (int gauge = 0; gauge < this[Setting.Gauges]; gauge++)
        {
            if (this[Setting.GaugeFactorPpm + gauge] != other[Setting.GaugeFactorPpm + gauge])
                return false;
        }

        return HasBridgesOf(other) && Profile!.AssessesLike(other.Profile!);
    }

    internal bool HasBridgesOf(Setup other)
    {
        bool isSame = this[Setting.IsOnShaft] == other[Setting.IsOnShaft];
        for (int gauge = 0; gauge < this[Setting.Gauges]; gauge++)
            isSame &= this[Setting.Bridge + gauge] == other[Setting.Bridge + gauge];

        return isSame;
    }

    internal void Write(ByteWriter writer)
    {
        writer.Write(DeviceId);
        writer.Write(Description);
        writer.Write(Profile == null ? 0 : Profile.Length);
        if (Profile != null)
            writer.Write(Profile.Words, Profile.Length);

        writer.Write(Settings);
        writer.Write(_settings, Settings);
        writer.Write(PartCount);
        for (int part = 0; part < PartCount; part++)
        {
            writer.Write(Parts[part] ?? string.Empty);
            writer.Write(PartKeys[part]);
        }
    }
}
