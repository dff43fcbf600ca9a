function found = wptsim_solve(H, power_w, varargin)
%WPTSIM_SOLVE  Solves one channel matrix with every scheme, and bounds the optimum.
%   found = wptsim_solve(H, 15)
%   found = wptsim_solve(H, 15, 'harvester.model', 'linear', 'run.schemes', 'tdma')
%
%   H is receivers x antennas. With h = H(k, :).', receiver k gets the RF power h' * S * h. The power
%   is in W, and any keys of a config may follow, each with its value.
%
%   found has the fields of `wptsim solve --json`, such as found.upper_bound_mw and
%   found.schemes.multi_beam.min_dc_mw. Each scheme also has duration (N) and covariance_w
%   (M x M x N), so a function for WPTSIM_ADD_SCHEME can return it.

validateattributes(H, {'numeric'}, {'2d', 'nonempty'}, 'wptsim_solve', 'H');
validateattributes(power_w, {'numeric'}, {'scalar', 'real'}, 'wptsim_solve', 'power_w');
if mod(numel(varargin), 2) ~= 0
    error('wptsim:settings', 'each key needs a value');
end
settings = {sprintf('--set=system.power=%.17g W', power_w)};
for i = 1:2:numel(varargin)
    value = varargin{i + 1};
    if isnumeric(value)
        value = strjoin(arrayfun(@(x) sprintf('%.17g', x), value(:)', 'UniformOutput', false), ',');
    end
    settings{end + 1} = ['--set=' char(varargin{i}) '=' char(value)]; %#ok<AGROW>
end

file = [tempname() '.mat'];
H = complex(full(double(H))); % or the program would ask for the imaginary part
save(file, 'H', '-v7');
remove = onCleanup(@() delete(file));
found = jsondecode(wptsim('solve', '--channels', file, '--json', settings{:}));

for name = fieldnames(found.schemes)'
    slots = found.schemes.(name{1}).slots;
    S = zeros(found.antennas, found.antennas, numel(slots));
    for n = 1:numel(slots)
        for beam = slots(n).beams(:)'
            w = complex(beam.re, beam.im);
            S(:, :, n) = S(:, :, n) + beam.power_w * (w * w');
        end
    end
    found.schemes.(name{1}).duration = [slots.duration]';
    found.schemes.(name{1}).covariance_w = S;
end
end
